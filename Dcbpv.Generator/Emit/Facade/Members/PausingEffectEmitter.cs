using Dcbpv.Generator.Core;

namespace Dcbpv.Generator.Emit.Facade;

/// <summary>
/// Writes what lets C# pause at an effect's operations: the asynchronous interface with the awaiter behind it, and the classes of the
/// pending operations with the suspender that makes them.
/// </summary>
internal sealed class PausingEffectEmitter(TypeOutline outline, CodeUnit unit)
{
    private readonly EffectClasses classes = new(outline, unit);
    private readonly string? asyncName = unit.Names.NameOf(Companion.Async, outline.Declaration);
    private readonly string? operationsName = unit.Names.NameOf(Companion.Operations, outline.Declaration);

    public Block Public() => (asyncName is null ? new Block() : Interface(asyncName).OnModernTargets()).Member(operationsName is null ? new Block() : Operations(operationsName));

    public Block Backing() => (asyncName is null ? new Block() : Awaiter(asyncName).OnModernTargets()).Member(operationsName is null ? new Block() : Suspender(operationsName));

    /// <summary>The class of a pending operation and its properties. Operations that are the same in C# are an error, but get names too.</summary>
    public (string Class, List<string> Properties) NamesOf(Method method)
    {
        classes.NewScope([], out var typeParameters, out _);
        var taken = NameSupply.Avoiding([operationsName ?? "", .. typeParameters]);
        var name = outline.Methods.Take(method.Operation.Index + 1).Select(each => taken.Fresh(classes.NameOf(each))).ToList()[^1];
        var properties = new NameSupply();
        return (name, [.. method.Type.Parameters.Where(item => item.IsVisible).Select((item, i) => properties.Fresh(item.Variable.Name == Binder.Unnamed
            ? $"Item{CSharpText.Digits(i + 1)}"
            : PublicNames.Member(item.Variable.Name, [name, "Resume", "Result", "IsDone", "Deconstruct", ResultParameter(typeParameters), .. typeParameters])))]);
    }

    /// <summary>Writes the local function that checks an operation's answer, and gives its name.</summary>
    private static string Admit(Method method, string answerType, string blame, Scope scope)
    {
        var (function, inner) = (scope.FreshFunction("Admit"), scope.Inner());
        var answer = inner.Fresh("answer");
        var admitted = HostCalls.Admit(method.Type.Result, answer, blame, inner);
        scope.Body.Nest($"Slot {function}({answerType} {answer})", inner.Body.Line($"return {admitted.AsSlot};"));
        return function;
    }

    private string ResultParameter(List<string> typeParameters) => NameSupply.Avoiding(typeParameters.Concat(outline.Methods.Select(classes.NameOf))).Fresh("TResult");

    private Block Interface(string name)
    {
        var scope = classes.NewScope([], out var typeParameters, out _);
        var (members, taken) = (new Block(), new NameSupply());
        foreach (var method in outline.Methods)
        {
            var parameters = PublicTypes.Parameters(method.Type.Parameters, [], scope, takesSequences: false);
            members.Member(Documentation.Of(method.Operation.Documentation).Line(
                $"{PublicTypes.Task(method.Type.Result.Type, scope)} {taken.Fresh(classes.NameOf(method))}Async({PublicParameter.Declare([.. parameters, PublicTypes.TokenAfter(parameters)])});"));
        }

        return Documentation.Of(outline.Declaration.Origin.Documentation).Nest($"public interface {PublicNames.Generic(name, typeParameters)}", members);
    }

    private Block Awaiter(string name)
    {
        var scope = classes.NewScope(["handler", "blame", "root"], out var typeParameters, out var fields);
        var handler = PublicNames.Generic(PublicNames.Beside(outline.Declaration, name), typeParameters);
        var members = classes.Members("Awaiter", [(handler, "handler"), ("Blame", "blame"), ("Root", "root"), .. fields], "Blame.NotNull(handler, blame);");
        members.Member(classes.Operations(scope, (method, machine, inner) =>
        {
            var (callee, result) = (classes.NameOf(method) + "Async", method.Type.Result.Type);
            var arguments = HostCalls.Arguments(method.Type, inner).Append("root.LiveToken()");
            var admit = Admit(method, PublicTypes.Of(result.IsVoid ? new Crossing.Unit() : result, inner), $"blame.ResultOf({CSharpText.Literal(callee)})", inner);
            return Held.Slot($"root.Await({machine}, handler.{callee}({string.Join(", ", arguments)}), {admit})");
        }));
        return classes.Class("Awaiter", typeParameters, Held.Spelling.Name(outline.Declaration), members);
    }

    private Block Operations(string name)
    {
        var scope = classes.NewScope([], out var typeParameters, out _);
        var (members, result) = (new Block(), ResultParameter(typeParameters));
        foreach (var method in outline.Methods)
        {
            var (@class, properties) = NamesOf(method);
            var parameters = PublicTypes.Parameters(method.Type.Parameters, [], scope, takesSequences: false);
            var answer = PublicTypes.Answer(method.Type.Result.Type, scope);
            var resume = new PublicParameter(NameSupply.Avoiding(parameters.Select(parameter => parameter.Name)).Fresh("resume"), $"global::System.Func<{answer}, {PublicNames.Runtime}.Step<{result}>>");
            var body = new Block().Nest($"public {@class}({PublicParameter.Declare([resume, .. parameters])}) : base({resume.Name})", Block.Of(properties.Zip(parameters, (property, parameter) => $"this.{property} = {parameter.Name};")))
                .Member(Block.Of(properties.Zip(parameters, (property, parameter) => $"public {parameter.Type} {property} {{ get; }}")))
                .Member(@class == "Deconstruct" ? new Block() : DataEmitter.Deconstruct(parameters, properties));
            var pending = PublicNames.Generic($"{PublicNames.Runtime}.Pending", method.Type.Result.Type is { IsVoid: true } and not Crossing.Never ? [result] : [answer, result]);
            members.Member(Documentation.Of(method.Operation.Documentation).Nest($"public sealed class {@class}<{result}> : {pending}", body));
        }

        return Documentation.Of($"The operations of `{outline.Declaration.Name}`, as pending steps.").Nest($"public static class {PublicNames.Generic(name, typeParameters)}", members);
    }

    private Block Suspender(string name)
    {
        var scope = classes.NewScope(["root", "blame"], out var typeParameters, out var fields);
        var (operations, result) = (PublicNames.Generic(PublicNames.Beside(outline.Declaration, name), typeParameters), ResultParameter(typeParameters));
        var members = classes.Members("Suspender", [("Root", "root"), ("Blame", "blame"), .. fields]);
        members.Member(classes.Operations(scope, (method, machine, inner) =>
        {
            var (resume, answer) = (inner.Fresh("resume"), PublicTypes.Answer(method.Type.Result.Type, inner));
            var arguments = HostCalls.Arguments(method.Type, inner).Prepend(resume);
            var pending = $"new {operations}.{NamesOf(method).Class}<{result}>({string.Join(", ", arguments)})";
            return Held.Slot($"root.Suspend<{answer}, {result}>({machine}, {Admit(method, answer, "blame", inner)}, {resume} => {pending})");
        }));
        return classes.Class("Suspender", [.. typeParameters, result], Held.Spelling.Name(outline.Declaration), members);
    }
}
