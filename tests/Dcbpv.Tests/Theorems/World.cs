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

    /// <summary>Runs an export of a compiled module in a new world; null if it has not ended after a minute.</summary>
    public static string? ObserveExport(Type? module, string name)
    {
        var export = module?.GetMethods().Single(method => method.Name.Equals(name, StringComparison.OrdinalIgnoreCase)) ?? throw new MissingMethodException(name);
        var call = Task.Factory.StartNew(() => new World().Observe(export), TaskCreationOptions.LongRunning);
        return call.Wait(TimeSpan.FromMinutes(1)) ? call.Result : null;
    }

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
