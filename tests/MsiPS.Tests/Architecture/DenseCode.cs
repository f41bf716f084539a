using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace MsiPS.Tests.Architecture;

/// <summary>Finds the forms that put several thoughts into one statement.</summary>
internal static class DenseCode
{
    public static IEnumerable<string> FindIn(SyntaxTree tree) =>
        from node in tree.GetRoot().DescendantNodes()
        let fault = FaultOf(node)
        where fault is not null
        select $"{SourceTree.PlaceOf(node)}: {fault}";

    private static string? FaultOf(SyntaxNode node) => node switch
    {
        ConditionalExpressionSyntax when IsInsideConditional(node) => "?: inside ?:",
        ThrowExpressionSyntax when node.Parent is ConditionalExpressionSyntax => "throw inside ?:",
        AssignmentExpressionSyntax assignment when SetsSeveralAtOnce(assignment) => "several values set as one tuple",
        VariableDeclarationSyntax { Variables.Count: > 1, Parent: not (ForStatementSyntax or FixedStatementSyntax) } =>
            "several variables in one declaration",
        IsPatternExpressionSyntax { Pattern: VarPatternSyntax } => "a variable declared by 'is var'",
        _ => null,
    };

    private static bool IsInsideConditional(SyntaxNode node) =>
        node.Ancestors().TakeWhile(outer => outer is not StatementSyntax).OfType<ConditionalExpressionSyntax>().Any();

    /// <summary>Taking a method's result apart is one thought, and so is a swap.</summary>
    private static bool SetsSeveralAtOnce(AssignmentExpressionSyntax assignment) =>
        assignment.Left is TupleExpressionSyntax or DeclarationExpressionSyntax
        && BuildsTuple(assignment.Right)
        && !IsSwap(assignment);

    private static bool BuildsTuple(ExpressionSyntax value) => value switch
    {
        TupleExpressionSyntax => true,
        ConditionalExpressionSyntax choice => BuildsTuple(choice.WhenTrue) && BuildsTuple(choice.WhenFalse),
        _ => false,
    };

    private static bool IsSwap(AssignmentExpressionSyntax assignment) =>
        assignment.Left is TupleExpressionSyntax { Arguments: [var first, var second] }
        && assignment.Right is TupleExpressionSyntax { Arguments: [var third, var fourth] }
        && SyntaxFactory.AreEquivalent(first, fourth)
        && SyntaxFactory.AreEquivalent(second, third);
}
