using Dcbpv.Generator.Core;
using Dcbpv.Generator.Diagnostics;
using Dcbpv.Generator.Lowering;

namespace Dcbpv.Generator.Emit.Facade;

/// <summary>
/// Writes the two methods of an <c>extern def</c>: the user's expression, in the module's public class so that it sees what C# written
/// there would, and the one that compiled code calls, which converts the arguments and checks the result.
/// </summary>
internal sealed class ExternEmitter(Definition definition, CodeUnit unit)
{
    private readonly CrossingReader reader = unit.Catalogue.NewReader();

    public Crossing.Function Type => field ??= reader.Signature(definition.Signature);

    private Convention Convention => unit.Layouts.ConventionOf(definition);

    /// <summary>No exported name starts with two underscores.</summary>
    private string ExpressionName => "__" + CSharpText.Stem(definition.Name);

    public static string MethodOf(Definition definition) => definition is { Origin.Module: Builtins.PreludeName, Extern.Text: var runtimeMethod }
        ? runtimeMethod
        : $"global::{PublicNames.BackingNamespace(definition.Origin.Module)}.{ExportEmitter.BackingClass}.{BackingName(definition)}";

    public static string AliasOf(Constant type) => $"__{CSharpText.Stem(type.Origin.Module)}_{CSharpText.Stem(type.Name)}_Extern";

    /// <summary>An alias means the same in every file and namespace, and a mistake in it is reported once.</summary>
    public static Block Alias(Constant type) => type.Extern is { } code ? Quoting($"using {AliasOf(type)} =", code) : new Block();

    public Block Expression(ExternCode code)
    {
        var scope = new Scope(unit);
        var typeParameters = PublicTypes.BindTypeParameters(Type.Parameters, [], scope, (_, name) => new TypeArgument(name, "", null));
        var parameters = PublicParameter.Declare(PublicTypes.Parameters(Type.Parameters, [], scope, takesSequences: false));
        return Block.Of(Publication.Hidden.TrimEnd())
            .Append(Quoting($"internal static {PublicTypes.Result(Type.Result.Type, scope)} {PublicNames.Generic(ExpressionName, typeParameters)}({parameters}) =>", code));
    }

    /// <exception cref="RefusalException">Its types cannot cross, or its result cannot be checked.</exception>
    public Block Backing()
    {
        PublicTypes.RequireKnown(Type);
        if (Array.Find(Type.Parameters, item => item.Type is Crossing.Row) is { Variable: var row })
        {
            throw new RefusalException(BoundaryErrors.RowParameter(row.Name)) { Span = row.Span };
        }

        if (Type.Result.Type.HoldsNothing)
        {
            throw new RefusalException(BoundaryErrors.NoValue());
        }

        var scope = new Scope(unit);
        var header = Header(scope);
        var typeArguments = PublicTypes.BindTypeParameters(Type.Parameters, [], scope, (_, name) =>
            new TypeArgument("Token", scope.Local("face" + name, "Token.NewFace()"), null)).Select(_ => "Token");
        var callee = PublicNames.Generic($"global::{PublicNames.FullClassOf(unit.Module)}.{ExpressionName}", typeArguments);
        var ensures = definition.Signature.Ensures is { } promised ? reader.Promise(definition.Signature, promised, Type) : null;
        var result = HostCalls.Body(Type, callee, [], $"new Blame(null, {CSharpText.Literal($"the extern '{definition.Name}'")})", scope, ensures);
        return new Block().Nest(header, scope.Body.Line($"return {result.As(Convention.Result)};"));
    }

    /// <summary>What compiled code calls if there is an error.</summary>
    public Block Refused() => Block.Of($"{Header(new Scope(unit))} => {Forwarding.Throw};");

    private static string BackingName(Definition definition) => Spelling.Member(definition) + "Extern";

    /// <summary>Puts the user's C# at its own line and column, where the C# compiler then reports its errors.</summary>
    private static Block Quoting(string before, ExternCode code)
    {
        var directive = LineMap.Directive(code.Source, code.Start);
        var margin = new string(' ', code.Source.Locate(code.Start).Column);
        return Block.Of(before).Fixed(directive).Fixed(margin + code.Text).Fixed(directive).Fixed(margin + ";").Fixed("#line default");
    }

    private string Header(Scope scope) =>
        $"internal static {Held.Spelling.Type(Convention.Result)} {BackingName(definition)}({string.Join(", ", HostCalls.Receive(Type, Convention, scope))})";
}
