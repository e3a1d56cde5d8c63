using Dcbpv.Generator.Lowering;

namespace Dcbpv.Generator.Emit.Facade;

/// <summary>Writes the bodies of public members: a call of the backing code, or a throw where an error leaves none.</summary>
/// <param name="backingClass">Null if there is no backing code.</param>
internal sealed class Forwarding(string? backingClass)
{
    public const string Contents = Spelling.RuntimeNamespace + ".Contents";

    public const string Throw = "throw new global::System.NotSupportedException(\"The .cbpv declaration of this member has an error.\")";

    public string Call(string method, string arguments) => backingClass is null ? Throw : $"{backingClass}.{method}({arguments})";

    /// <summary>The same where C# allows no bare throw.</summary>
    public string Operand(string method, string arguments, string type) =>
        backingClass is null ? $"true ? {Throw} : default({type})" : Call(method, arguments);
}
