namespace MsiPS.Tests.Evidence.Families;

/// <summary>How the ions that were given a role compare with those that truly have it.</summary>
/// <param name="Right">Flagged, and truly so.</param>
/// <param name="Flagged">All that were given the role.</param>
/// <param name="Findable">Those that truly have it, and whose parent is in the matrix.</param>
/// <param name="Found">The findable ones that were flagged.</param>
internal readonly record struct RoleScore(int Right, int Flagged, int Findable, int Found)
{
    public double Precision => (double)Right / Flagged;

    public double Recall => (double)Found / Findable;

    public static RoleScore operator +(RoleScore a, RoleScore b) =>
        new(a.Right + b.Right, a.Flagged + b.Flagged, a.Findable + b.Findable, a.Found + b.Found);

    public static RoleScore Count(
        IonFamilyMember[] members, IonRole role, Func<IonFamilyMember, bool> isRight, Func<int, bool> isFindable)
    {
        var flagged = Array.FindAll(members, member => member.Role == role);
        var findable = members.Count(member => isFindable(member.Ion));
        return new(flagged.Count(isRight), flagged.Length, findable, flagged.Count(member => isFindable(member.Ion)));
    }

    public override string ToString() => $"right {Right} of {Flagged}, found {Found} of {Findable}";
}
