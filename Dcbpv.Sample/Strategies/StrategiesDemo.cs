using Dcbpv.Runtime;

namespace Dcbpv.Sample.Strategies;

internal static class StrategiesDemo
{
    public static void Show(TextWriter output)
    {
        var printer = new TextPrinter(output);
        output.WriteLine($" {ByValue.Bill(printer)} by value");
        output.WriteLine($" {ByName.Bill(printer)} by name");
    }
}
