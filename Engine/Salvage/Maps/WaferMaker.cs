using Latticework.Engine.Numerics;

namespace Latticework.Engine.Salvage.Maps;

/// <summary>Draws wafers under a yield model: Poisson or, with an <paramref name="Alpha"/>, defects that cluster in square blocks.</summary>
/// <param name="Outline">A wafer whose dies are all good.</param>
/// <param name="Yield">The chance that a die is good.</param>
internal sealed record WaferMaker(Wafer Outline, double Yield, double? Alpha, int ClusterSize, long Seed)
{
    /// <summary>Lets a corner lie on the circle whatever the rounding.</summary>
    private const double Tolerance = 1e-9;

    /// <summary>The model's yield at a mean number of defects a die.</summary>
    public static double YieldOf(double defects, double? alpha) =>
        alpha is { } shape && defects / shape > 1e-9 ? Math.Pow(1 + (defects / shape), -shape) : Math.Exp(-defects);

    public static Wafer Rectangle(int columns, int rows, SourceSpan place)
    {
        Wafer.RequireSize(columns, rows, place);
        var sites = new Site[columns * rows];
        Array.Fill(sites, Site.Good);
        return new Wafer("", 0, 0, columns, rows, sites);
    }

    /// <summary>The dies whose four corners lie within a radius of the centre, or null where none fits.</summary>
    public static Wafer? Disc(double radius, double dieWidth, double dieHeight, SourceSpan place)
    {
        double Reach(double across, double pitch) =>
            Math.Floor((Math.Sqrt(Math.Max(0, (radius * radius) - (across * across))) / pitch) + Tolerance);
        var (columns, rows) = (Reach(dieHeight, dieWidth), Reach(dieWidth, dieHeight));
        if (radius <= 0 || !(columns >= 1 && rows >= 1))
        {
            return null;
        }

        Wafer.RequireSize(2 * columns, 2 * rows, place);
        var (width, height) = (2 * (int)columns, 2 * (int)rows);
        var sites = new Site[width * height];
        for (int row = 0; row < height; row++)
        {
            int half = (int)Reach(Math.Max(rows - row, row + 1 - rows) * dieHeight, dieWidth);
            sites.AsSpan((row * width) + (width / 2) - half, 2 * half).Fill(Site.Good);
        }

        return new Wafer("", -width / 2, -height / 2, width, height, sites);
    }

    /// <summary>Each wafer has its own stream of numbers, the same at every yield: a die that is good stays good as the yield rises.</summary>
    public Wafer Make(int index)
    {
        var random = new Rng(Seed, index);
        var sites = (Site[])Outline.Sites.Clone();
        int block = Alpha is null ? int.MaxValue : ClusterSize;
        double[] chances = new double[((Outline.Width - 1) / block) + 1];
        for (int y = 0, site = 0; y < Outline.Height; y++)
        {
            for (int column = 0; y % block == 0 && column < chances.Length; column++)
            {
                chances[column] = Alpha is { } alpha ? BlockYield(alpha, ref random) : Yield;
            }

            for (int x = 0; x < Outline.Width; x++, site++)
            {
                if (sites[site] != Site.Empty && random.NextDouble() >= chances[x / block])
                {
                    sites[site] = Site.Bad;
                }
            }
        }

        return Outline with { Id = Values.Exact(index + 1), Sites = sites };
    }

    /// <summary>The logarithm of a gamma variate of scale 1, by Marsaglia and Tsang's method.</summary>
    private static double LogGamma(double shape, ref Rng random)
    {
        double boost = shape < 1 ? Math.Log(1 - random.NextDouble()) / shape : 0;
        double mode = (shape < 1 ? shape + 1 : shape) - (1.0 / 3);
        while (true)
        {
            double normal = random.NextNormal();
            double root = 1 + (normal / Math.Sqrt(9 * mode));
            double cube = root * root * root;
            if (cube > 0 && Math.Log(1 - random.NextDouble()) < (normal * normal / 2) + (mode * (1 - cube + Math.Log(cube))))
            {
                return Math.Log(mode * cube) + boost;
            }
        }
    }

    /// <summary>e^(-λG), where λ / alpha = yield^(-1 / alpha) - 1. In logarithms, since a small alpha makes λ huge and G tiny.</summary>
    private double BlockYield(double alpha, ref Rng random)
    {
        double exponent = -Math.Log(Yield) / alpha;
        double logRate = exponent > 30 ? exponent : Math.Log(exponent < 1e-8 ? Math.Abs(exponent) : Math.Exp(exponent) - 1);
        return Math.Exp(-Math.Exp(logRate + LogGamma(alpha, ref random)));
    }
}
