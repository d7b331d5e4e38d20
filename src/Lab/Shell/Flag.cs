using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using System.Numerics;

namespace Smz.Lab;

/// <summary>Makes options whose errors name the option, its range and the value given. One that is absent is null.</summary>
internal static class Flag
{
    private const string FileForm = "FILE";

    public static Option<bool> Switch(string name, string description) => new(name) { Description = description };

    public static Option<bool> Json() => Switch("--json", "Write the result as JSON");

    public static Option<ulong?> Seed() =>
        Number("--seed", "The same seed gives the same result [default: 1]", 0UL, ulong.MaxValue);

    public static Option<string?> Output(string what) =>
        File("--output", $"Write {what} to this file instead of standard output", "-o");

    /// <summary>A file to write.</summary>
    public static Option<string?> File(string name, string description, params string[] aliases) =>
        new(name, aliases) { Description = description, HelpName = FileForm };

    /// <summary>The options of <see cref="File"/> that were given, with their values.</summary>
    public static IEnumerable<(Option Option, string Path)> FilesToWrite(this ParseResult parsed) =>
        parsed.CommandResult.Command.Options.OfType<Option<string?>>()
            .Where(option => option.HelpName == FileForm && parsed.Has(option))
            .Select(option => ((Option)option, parsed.GetValue(option)!));

    /// <summary>The values of all the options of <see cref="Paths"/>.</summary>
    public static IEnumerable<string> PathsToRead(this ParseResult parsed) =>
        parsed.CommandResult.Command.Options.OfType<Option<string[]>>().SelectMany(option => parsed.GetValue(option) ?? []);

    public static Option<string[]> Paths(string name, string description) => new(name)
    {
        Description = description,
        HelpName = "PATH",
        Arity = ArgumentArity.OneOrMore,
        AllowMultipleArgumentsPerToken = true,
    };

    public static Option<T?> Number<T>(string name, string description, T least, T most)
        where T : struct, INumber<T>
    {
        bool whole = typeof(T) != typeof(double);
        string expected = $"a {(whole ? "whole " : "")}number from {least} to {most}";
        return Parsed(name, description, whole ? "N" : "X", expected, text =>
            T.TryParse(text, whole ? NumberStyles.Integer : NumberStyles.Float, CultureInfo.InvariantCulture, out T value)
                && value >= least && value <= most ? value : (T?)null);
    }

    /// <summary>Numbers with commas between them.</summary>
    public static Option<double[]?> List(
        string name, string description, string form, string expected, Predicate<double[]> valid) =>
        Parsed(name, description, form, expected, text =>
        {
            double[] values = Array.ConvertAll(text.Split(','), item =>
                double.TryParse(item, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value : double.NaN);
            return valid(values) ? values : null;
        });

    public static Option<T?> Choice<T>(string name, string description)
        where T : struct, Enum
    {
        Dictionary<string, T> choices = Enum.GetValues<T>().ToDictionary(value => Word(value));
        return Parsed(name, description, string.Join('|', choices.Keys), $"one of {string.Join(", ", choices.Keys)}", text =>
            choices.TryGetValue(text, out T value) ? value : (T?)null);
    }

    /// <summary>How a choice is spelt on the command line and in reports.</summary>
    public static string Word(Enum value) => value.ToString().ToLowerInvariant();

    public static bool Has(this ParseResult parsed, Option option) => parsed.GetResult(option) is { Implicit: false };

    /// <summary>The parser itself gives an empty array for a list that is absent.</summary>
    public static double[]? List(this ParseResult parsed, Option<double[]?> option) =>
        parsed.Has(option) ? parsed.GetValue(option) : null;

    public static Option<T?> Parsed<T>(string name, string description, string form, string expected, Func<string, T?> parse)
    {
        T? Parse(ArgumentResult result)
        {
            T? value = parse(result.Tokens[0].Value);
            if (value is null)
            {
                result.AddError($"{name} must be {expected}, not '{result.Tokens[0].Value}'");
            }

            return value;
        }

        return new(name) { Description = description, HelpName = form, Arity = ArgumentArity.ExactlyOne, CustomParser = Parse };
    }
}
