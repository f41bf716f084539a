using System.Runtime.CompilerServices;
using MsiPS.Engine.Spectra.Stored;
using MsiPS.Engine.Storage;

namespace MsiPS.Engine.Formats.Bruker.Tims;

/// <summary>The second part of a TSF block: a value for each of the digitizer's samples.</summary>
internal sealed class TsfProfileReader(TimsStore store) : FrameReader(store)
{
    private double[] mzBuffer = [];
    private double[] intensityBuffer = [];

    /// <summary>The temperatures are read only every few seconds, so many frames in a row share an axis.</summary>
    private (int Calibration, double T1, double T2)? axisKey;

    [MethodImpl(Jit.Optimized)]
    public override StoredPoints<double> Read(int spectrum)
    {
        var frame = Store.Run.Frames[spectrum];
        var samples = ReadSamples(frame);
        var intensity = Buffers.Sized(ref intensityBuffer, Store.Run.SampleCount);
        intensity.Slice(samples.Length).Clear();
        for (var i = 0; i < samples.Length; i++)
        {
            intensity[i] = samples[i];
        }

        return new(Axis(frame), intensity);
    }

    /// <summary>The m/z of every sample. It holds until the next call.</summary>
    public ReadOnlySpan<double> Axis(Frame frame)
    {
        var mz = Buffers.Sized(ref mzBuffer, Store.Run.SampleCount);
        var key = (frame.Calibration, frame.T1, frame.T2);
        if (!key.Equals(axisKey))
        {
            axisKey = null;
            for (var i = 0; i < mz.Length; i++)
            {
                mz[i] = i;
            }

            Store.ToMz(frame, mz);
            axisKey = key;
        }

        return mz;
    }

    /// <summary>Empty for a frame without signal that has no profile.</summary>
    private ReadOnlySpan<uint> ReadSamples(Frame frame)
    {
        var block = frame.Offset is null ? default : Decoder.BlockOf(frame);
        var profileBytes = block.Length - block.Word;
        if (profileBytes == 0 && frame.PeakCount == 0)
        {
            return [];
        }

        if (profileBytes <= 0)
        {
            throw Damaged(frame, "has no profile");
        }

        return Decoder.ExpandPlanes(frame, block.Start + block.Word, profileBytes, Store.Run.SampleCount);
    }
}
