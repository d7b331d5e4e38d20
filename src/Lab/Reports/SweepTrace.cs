namespace Smz.Lab;

/// <summary>The table of --trace. Each row is written at once, so that a run can be watched, or stopped with no loss.</summary>
internal sealed class SweepTrace(Stream stream)
{
    private static readonly string[] Columns = ["sweep", "log_likelihood", "tables", "nodes", "symbols"];

    private readonly Tsv _table = new(stream);
    private SequenceModel? _model;
    private long _sweep;

    public bool IsEmpty => _model is null;

    public void Record(SequenceModel model)
    {
        if (IsEmpty)
        {
            _table.WriteRow(model is TopicModel ? [.. Columns, "generic_share"] : Columns);
        }

        // Online scoring trains one model after another.
        (_sweep, _model) = (model == _model ? _sweep + 1 : 1, model);
        object[] row = [_sweep, model.MeasureLogLikelihood(), model.State().Tables, model.Size, model.Training.Symbols.Length];
        _table.WriteRow(model is TopicModel topics ? [.. row, topics.Share(0)] : row);
        stream.Flush();
    }

    /// <summary>A table with no rows still has its heading.</summary>
    public void WriteHeading() => _table.WriteRow(Columns);
}
