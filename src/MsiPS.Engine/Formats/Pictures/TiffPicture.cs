using SixLabors.ImageSharp;
using SixLabors.ImageSharp.Formats.Tiff;
using SixLabors.ImageSharp.Memory;
using SixLabors.ImageSharp.PixelFormats;

namespace MsiPS.Engine.Formats.Pictures;

/// <summary>Decodes the first picture of a TIFF, a strip or a tile at a time.</summary>
/// <remarks>
/// ImageSharp 2.1 reads no tiles, which slide scanners write, and it parses every directory and trusts their sizes
/// before it tells the picture's own. So it sees only blocks whose fields have been checked here.
/// </remarks>
internal sealed class TiffPicture
{
    private const int Uncompressed = 1;
    private const int Jpeg = 7;
    private const int SeparatePlanes = 2;
    private const int UnsignedSamples = 1;

    /// <summary>The value of a field that is absent, for the predictor, the fill order and the planes.</summary>
    private const int Plain = 1;

    /// <summary>LZW, which packs the most, puts about 1,400 bytes into one.</summary>
    private const int MostBytesInByte = 2000;

    /// <summary>A block decodes to at most this, even while it has 16 bits a channel.</summary>
    private const int MostBytesPerPixel = 8;

    /// <summary>None, LZW, JPEG, Deflate, PackBits, and Deflate's older number.</summary>
    private static readonly long[] Compressions = [Uncompressed, 5, Jpeg, 8, 32773, 32946];

    /// <summary>Greys from white and from black, RGB, and a palette. YCbCr is read only within JPEG.</summary>
    private static readonly long[] ColourModels = [0, 1, 2, 3];

    private static readonly long[] SampleBits = [1, 4, 8, 16];

    /// <summary>Grey or a palette, RGB, and RGB with alpha.</summary>
    private static readonly long[] SampleCounts = [1, 3, 4];

    private readonly TiffDirectory directory;
    private readonly long fileBytes;

    public TiffPicture(Stream file)
    {
        directory = new TiffDirectory(file);
        fileBytes = file.Length;
    }

    public long Width => directory.First(TiffField.Width, 0);

    public long Height => directory.First(TiffField.Height, 0);

    private bool IsTiled => directory[TiffField.TileOffsets].Length > 0;

    private long BlockWidth => IsTiled ? directory.First(TiffField.TileWidth, 0) : Width;

    private long BlockHeight => IsTiled
        ? directory.First(TiffField.TileHeight, 0)
        : Math.Min(Height, directory.First(TiffField.RowsPerStrip, Height));

    private long[] Offsets => directory[IsTiled ? TiffField.TileOffsets : TiffField.StripOffsets];

    private long[] ByteCounts => directory[IsTiled ? TiffField.TileByteCounts : TiffField.StripByteCounts];

    private long Compression => directory.First(TiffField.Compression, Uncompressed);

    private long Samples => directory.First(TiffField.SamplesPerPixel, 1);

    private long Bits => directory.First(TiffField.BitsPerSample, 1);

    private int Planes => directory.First(TiffField.PlanarConfiguration, Plain) == SeparatePlanes ? (int)Samples : 1;

    /// <summary>What the file uses that is not read, in words; null for nothing.</summary>
    public string? UnsupportedFeature()
    {
        const int yCbCr = 6;
        var model = directory.First(TiffField.Photometric, 1);
        if (!Compressions.Contains(Compression))
        {
            return Invariant($"the compression {Compression}");
        }

        if (!ColourModels.Contains(model) && !(model == yCbCr && Compression == Jpeg))
        {
            return Invariant($"the colour model {model}");
        }

        if (directory[TiffField.SampleFormat].Any(format => format != UnsignedSamples))
        {
            return "signed or floating-point samples";
        }

        // The decoder gives wrong colours for this, without an error.
        if (Planes > 1 && directory.First(TiffField.Predictor, Plain) != Plain)
        {
            return "a predictor on separate planes";
        }

        if (directory.First(TiffField.FillOrder, Plain) != Plain)
        {
            return "reversed bits";
        }

        var isUniform = directory[TiffField.BitsPerSample].All(bits => bits == Bits);
        var isUsual = isUniform && SampleBits.Contains(Bits) && SampleCounts.Contains(Samples);
        return isUsual ? null : Invariant($"{Samples} samples of {Bits} bits");
    }

    /// <summary>The caller has checked the size, and that every feature is supported.</summary>
    public Image<TPixel> Decode<TPixel>()
        where TPixel : unmanaged, IPixel<TPixel>
    {
        CheckBlocks();
        var picture = new Image<TPixel>(new Configuration(), (int)Width, (int)Height);
        try
        {
            var limited = LimitedToOneBlock();
            var blockCount = Offsets.Length / Planes;
            for (var block = 0; block < blockCount; block++)
            {
                DecodeBlock(block, picture, limited);
            }

            return picture;
        }
        catch
        {
            picture.Dispose();
            throw;
        }
    }

    private static long Covering(long length, long blockLength) => (length + blockLength - 1) / blockLength;

    private long StoredBytes(long rows) => rows * Covering(BlockWidth * Samples / Planes * Bits, 8);

    /// <summary>Fails unless there is a block for every part of the picture, and data enough for them all.</summary>
    private void CheckBlocks()
    {
        if (Math.Min(Width, Height) < 1 || Math.Min(BlockWidth, BlockHeight) < 1
            || (double)BlockWidth * BlockHeight > PictureFile.MostPixels)
        {
            throw new InvalidDataException("The TIFF or its blocks have no usable size.");
        }

        var count = Covering(Width, BlockWidth) * Covering(Height, BlockHeight) * Planes;
        var hasEveryBlock = Offsets.Length == count && ByteCounts.Length == count;
        var hasData = ByteCounts.Sum() <= fileBytes && count * StoredBytes(BlockHeight) <= MostBytesInByte * fileBytes;
        if (!hasEveryBlock || !hasData)
        {
            throw new InvalidDataException("The TIFF's blocks do not make up its picture.");
        }
    }

    /// <summary>A JPEG within a block states a size of its own, which must not decide what is allocated.</summary>
    private Configuration LimitedToOneBlock()
    {
        const int spareMegabytes = 4;
        var megabytes = (int)((BlockWidth * BlockHeight * MostBytesPerPixel) >> 20) + spareMegabytes;
        var options = new MemoryAllocatorOptions { AllocationLimitMegabytes = megabytes, MaximumPoolSizeMegabytes = 0 };
        return new Configuration { MemoryAllocator = MemoryAllocator.Create(options) };
    }

    private void DecodeBlock<TPixel>(int block, Image<TPixel> picture, Configuration limited)
        where TPixel : unmanaged, IPixel<TPixel>
    {
        var across = Covering(Width, BlockWidth);
        var left = (int)(block % across * BlockWidth);
        var top = (int)(block / across * BlockHeight);
        var rows = (int)Math.Min(BlockHeight, Height - top);
        var columns = (int)Math.Min(BlockWidth, Width - left);

        // The last strip ends with the picture, but a tile is always whole.
        var storedRows = IsTiled ? (int)BlockHeight : rows;
        byte[][] planes = [.. Enumerable.Range(0, Planes).Select(plane => ReadPlane(block, plane, storedRows))];
        using var file = new TiffBlock(directory).Write((int)BlockWidth, storedRows, planes);
        using var part = new TiffDecoder { IgnoreMetadata = true }.Decode<TPixel>(limited, file, default);
        part.ProcessPixelRows(picture, (source, target) =>
        {
            for (var y = 0; y < rows; y++)
            {
                source.GetRowSpan(y).Slice(0, columns).CopyTo(target.GetRowSpan(top + y).Slice(left));
            }
        });
    }

    private byte[] ReadPlane(int block, int plane, int rows)
    {
        var index = (plane * (Offsets.Length / Planes)) + block;
        var leastBytes = Compression == Uncompressed ? StoredBytes(rows) : 1;
        if (ByteCounts[index] < leastBytes)
        {
            throw new InvalidDataException("A block of the TIFF is too short.");
        }

        return directory.BytesAt(Offsets[index], ByteCounts[index]);
    }
}
