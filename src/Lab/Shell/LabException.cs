namespace Smz.Lab;

/// <summary>A problem with the user's input. Its message is the whole of what they are told.</summary>
internal sealed class LabException(string message) : Exception(message);
