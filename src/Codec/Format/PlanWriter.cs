using Smz.Models;

namespace Smz.Codec;

/// <summary>Spells the plans of one block.</summary>
internal sealed class PlanWriter
{
    private StepModel? _steps;
    private int _track;

    /// <summary>
    /// Returns the header and the plan of a chunk, but for the chunk's check. The simplest plans need no bytes.
    /// </summary>
    /// <param name="plan">The plan.</param>
    /// <param name="chunk">Its header, as that of a planned chunk.</param>
    /// <param name="seed">The seed of the plan's check.</param>
    public (ChunkHeader Header, byte[] Plan) Write(Plan plan, ChunkHeader chunk, uint seed)
    {
        if (plan is { Openings: [], Steps: [] or [{ Source: Step.Stored }] })
        {
            return (chunk with { Kind = ChunkKind.Stored, Argument = 0 }, []);
        }

        if (plan is { Openings: [], Steps: [{ Argument: 0 } only] } && only.Source == _track)
        {
            return (chunk.Argument < chunk.Length ? chunk with { Kind = ChunkKind.Coded }
                : chunk with { Kind = ChunkKind.Learned, Argument = 0 }, []);
        }

        const int MostPerEntry = 24;
        byte[] bytes = new byte[MostPerEntry * (plan.Openings.Length + plan.Steps.Length + plan.Parts.Length + 1)];
        FieldWriter fields = new(bytes);
        WriteOpenings(plan.Openings, ref fields);
        WriteSteps(plan.Steps, new byte[bytes.Length], ref fields);
        foreach (Part part in plan.Parts)
        {
            fields.Number(part.PayloadLength);
        }

        if (plan.HasCopies)
        {
            fields.FourBytes(plan.CopyCheck);
        }

        chunk = chunk with { PlanLength = fields.Length + sizeof(uint) };
        fields.FourBytes(Checks.Hash(seed, chunk, fields.Written, []));
        return (chunk, bytes[..fields.Length]);
    }

    private static void WriteOpenings(Opening[] openings, ref FieldWriter fields)
    {
        fields.Number(openings.Length);
        foreach (Opening opening in openings)
        {
            fields.Number(opening.Track);
            fields.Number(MemoryCode.FromSize(opening.Memory));
            fields.Number(opening.Recipe.Id);
            if (Recipe.TakesParameter(opening.Recipe.Id))
            {
                fields.Number(opening.Recipe.Parameter);
            }
        }
    }

    private void WriteSteps(Step[] steps, byte[] code, ref FieldWriter fields)
    {
        _steps ??= new();
        RangeEncoder encoder = new(code);
        foreach (Step step in steps)
        {
            _steps.Code(ref encoder, step);
            _track = step.Source < 0 ? _track : step.Source;
        }

        int length = encoder.Finish();
        fields.Number(length);
        fields.Bytes(code.AsSpan(0, length));
    }
}
