using System.Globalization;
using System.Reflection;
using Dcbpv.Runtime;
using Dcbpv.Tests.Oracle;

namespace Dcbpv.Tests.Theorems;

/// <summary>The CK machine's hardware for one run of compiled code. Both make the same choices.</summary>
internal sealed class World : IChoice
{
    public const long InitialState = 5;

    private long choices;

    public static string Describe(string ending, string output, string state) => $"{ending}, printing '{output}', with state {state}";

    public long Choose(long alternatives) => ++choices * 7 / 3 % alternatives;

    Fin IChoice.Choose(long n) => new(Choose(n));

    /// <summary>Calls an export that takes nothing but handlers.</summary>
    public string Observe(MethodInfo export)
    {
        using var output = new StringWriter();
        var cell = new StateCell<long>(InitialState);
        object[] handlers = [new TextPrinter(output), cell, new ErrorThrower<string>(), this];
        string ending;
        try
        {
            var arguments = Array.ConvertAll(export.GetParameters(), parameter => handlers.Single(parameter.ParameterType.IsInstanceOfType));
            ending = string.Create(CultureInfo.InvariantCulture, $"{export.Invoke(null, BindingFlags.DoNotWrapExceptions, null, arguments, null)}");
        }
        catch (Exception thrown)
        {
            ending = thrown switch
            {
                ErrorException<string> error => $"error {error.Error}",
                OverflowException => nameof(Ending.Overflow),
                _ => $"{thrown}",
            };
        }

        return Describe(ending, output.ToString(), cell.Value.ToString(CultureInfo.InvariantCulture));
    }
}
