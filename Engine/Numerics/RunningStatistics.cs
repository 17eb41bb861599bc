namespace Latticework.Engine.Numerics;

/// <summary>Mean and spread of a stream of samples, by Welford's update. Figures that too few samples leave undefined are NaN.</summary>
public struct RunningStatistics
{
    /// <summary>Student's t at 97.5%, by degrees of freedom from 1.</summary>
    private static readonly double[] Student =
    [
        12.706, 4.303, 3.182, 2.776, 2.571, 2.447, 2.365, 2.306, 2.262, 2.228, 2.201, 2.179, 2.160, 2.145, 2.131,
        2.120, 2.110, 2.101, 2.093, 2.086, 2.080, 2.074, 2.069, 2.064, 2.060, 2.056, 2.052, 2.048, 2.045, 2.042,
    ];

    private double mean;
    private double squares;

    public long Count { get; private set; }

    public readonly double Mean => Count > 0 ? mean : double.NaN;

    /// <summary>Of the sample: divided by n − 1.</summary>
    public readonly double StandardDeviation => Count > 1 ? Math.Sqrt(squares / (Count - 1)) : double.NaN;

    /// <summary>Of the mean.</summary>
    public readonly double StandardError => StandardDeviation / Math.Sqrt(Count);

    /// <summary>Half the width of the mean's 95% confidence interval. Given batch means as samples, this is the method of batch means.</summary>
    public readonly double HalfWidth95 =>
        Count < 2 ? double.NaN : (Count <= Student.Length + 1 ? Student[Count - 2] : 1.96 + (2.45 / (Count - 1))) * StandardDeviation / Math.Sqrt(Count);

    /// <summary>Of the samples that are not NaN.</summary>
    public static RunningStatistics Of(IEnumerable<double> samples)
    {
        var statistics = default(RunningStatistics);
        foreach (var sample in samples.Where(sample => !double.IsNaN(sample)))
        {
            statistics.Add(sample);
        }

        return statistics;
    }

    public void Add(double sample)
    {
        var step = sample - mean;
        mean += step / ++Count;
        squares += step * (sample - mean);
    }
}
