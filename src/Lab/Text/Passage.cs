namespace Smz.Lab;

/// <summary>One sequence of a text.</summary>
/// <param name="Name">Its file, and if each line is a sequence, a colon and the number of its line.</param>
/// <param name="Tokens">At least one. They are cut anew each time that they are enumerated.</param>
internal sealed record Passage(string Name, IEnumerable<string> Tokens);
