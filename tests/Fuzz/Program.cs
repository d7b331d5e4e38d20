using SharpFuzz;
using Smz.Fuzz;

// A target takes any bytes, and throws only if it has found a bug.
Dictionary<string, Action<byte[]>> targets = new()
{
    ["decoder"] = DecoderTarget.Run,
    ["ranges"] = RangeTarget.Run,
    ["encoder"] = EncoderTarget.Run,
    ["unpacker"] = UnpackerTarget.Run,
    ["repacker"] = RepackerTarget.Run,
    ["saved-model"] = SavedModelTarget.Run,
};

if (args is not [string name] || !targets.TryGetValue(name, out Action<byte[]>? target))
{
    Console.Error.WriteLine($"usage: Smz.Fuzz {string.Join('|', targets.Keys)} < INPUT");
    return 2;
}

// Out of process, a failed assertion or a stray memory access ends one run and not the fuzzing.
Fuzzer.OutOfProcess.Run(stream =>
{
    using MemoryStream input = new();
    stream.CopyTo(input);
    target(input.ToArray());
});
return 0;
