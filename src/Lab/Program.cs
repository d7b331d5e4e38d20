using System.Globalization;
using Smz.Lab;

CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
Host host = new(Console.OpenStandardInput(), Console.OpenStandardOutput(), Console.Error)
{
    OutputIsTerminal = !Console.IsOutputRedirected,
    ErrorIsTerminal = !Console.IsErrorRedirected,
};
return LabCommand.Run(args, host);
