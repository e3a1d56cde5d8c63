namespace Dcbpv.Generator.Emit.Facade;

/// <summary>Writes one of the methods that run an export so that it can pause: to await a handler, to hand C# an operation, or to yield an item.</summary>
internal sealed class TwinEmitter
{
    private readonly ExportEmitter export;
    private readonly CodeUnit unit;
    private readonly Companion kind;
    private readonly string name;

    private TwinEmitter(ExportEmitter export, CodeUnit unit, Companion kind, string name) => (this.export, this.unit, this.kind, this.name) = (export, unit, kind, name);

    private Crossing.Function Type => export.Type;

    private bool IsAsync => kind is Companion.Async or Companion.EnumerateAsync;

    /// <summary>The effects that come back to the caller as operations or items, and so take no handler.</summary>
    private List<EffectAt> Suspended => [.. Type.Effects.Where(IsSuspended)];

    private EffectAt[] Handled => Array.FindAll(Type.Effects, use => !IsSuspended(use));

    private string BackingMethod => export.BackingMethod + kind + "_Twin";

    public static IEnumerable<TwinEmitter> Of(ExportEmitter export, CodeUnit unit) =>
        from kind in (Companion[])[Companion.Async, Companion.Start, Companion.Enumerate, Companion.EnumerateAsync]
        where export.Type is { Effects.Length: > 0, UnknownEffects: null }
        let name = unit.Names.NameOf(kind, export.Declaration)
        where name is not null
        let twin = new TwinEmitter(export, unit, kind, name)
        where twin.Exists()
        select twin;

    public Block Public(bool works)
    {
        var scope = export.NewScope(out var typeParameters);
        var parameters = Parameters(scope);
        var summary = kind switch
        {
            Companion.Async => export.Declaration.Origin.Documentation,
            Companion.Start => $"Runs `{PublicNames.Member(export.Declaration)}` up to its first operation, or to its end.",
            _ => $"The items that `{PublicNames.Member(export.Declaration)}` yields. Each enumeration runs it afresh, as far as it needs.",
        };
        return WhereItExists(Documentation.Of(summary)
            .Line($"public static {ResultType(scope)} {PublicNames.Generic(name, typeParameters)}({PublicParameter.Declare(parameters)}{(IsAsync ? " = default" : "")}) =>")
            .Line($"    {export.Forwarding(works).Call(PublicNames.Generic(BackingMethod, typeParameters), PublicParameter.Pass(parameters))};"));
    }

    public Block Backing()
    {
        var scope = export.NewScope(out var typeParameters);
        var parameters = Parameters(scope);
        var locals = MachineCalls.Receive(Type.Parameters, parameters, new Guard(scope, Reaction.Throw), scope, takesSequences: true);
        var firstHandler = Type.Parameters.Count(item => item.IsVisible);
        List<string> arguments =
        [
            Installer([.. Handled.Select((_, i) => (locals[firstHandler + i].Name, parameters[firstHandler + i].Blame))], scope),
            MachineCalls.Suspend(export.Callee(scope), scope).Code,
            .. kind is Companion.Enumerate or Companion.EnumerateAsync ? [ItemReader(scope)] : kind == Companion.Async && Type.Result.Type.IsVoid ? Array.Empty<string>() : [Finisher(scope)],
            .. IsAsync ? [locals[^1].Name] : Array.Empty<string>(),
        ];
        scope.Body.Line($"return Runs.{(kind == Companion.Async ? "RunAsync" : kind.ToString())}({string.Join(", ", arguments)});");
        return WhereItExists(new Block().Nest($"internal static {ResultType(scope)} {PublicNames.Generic(BackingMethod, typeParameters)}({PublicParameter.Declare(locals)})", scope.Body));
    }

    private bool Exists()
    {
        var scope = export.NewScope(out _);
        return Suspended.TrueForAll(use => PublicTypes.Companion(Companion.Operations, use, scope) is not null)
            && (kind is Companion.Async or Companion.Start || (Suspended.Count == 1 && Type.Result.Type.IsVoid));
    }

    private bool IsSuspended(EffectAt use) => kind == Companion.Start || (kind != Companion.Async && IsGenerator(use));

    /// <summary>Whether the only operation of an effect is <c>yield(item: A): Unit</c>.</summary>
    private bool IsGenerator(EffectAt use) =>
        unit.Catalogue.Outline(use.Declaration).Methods is [{ Operation.Name: "yield", Type: { Result.Type: Crossing.Unit } type }] && type.Parameters.Count(item => item.IsVisible) == 1;

    private Block WhereItExists(Block member) => IsAsync ? member.OnModernTargets() : member;

    private string? AsyncInterface(EffectAt use, Scope scope) => IsAsync ? PublicTypes.Companion(Companion.Async, use, scope) : null;

    private List<PublicParameter> Parameters(Scope scope)
    {
        var parameters = PublicTypes.Parameters(Type.Parameters, Handled, scope, takesSequences: true);
        for (var i = 1; i <= Handled.Length; i++)
        {
            parameters[^i] = parameters[^i] with { Type = AsyncInterface(Handled[^i], scope) ?? parameters[^i].Type };
        }

        return IsAsync ? [.. parameters, PublicTypes.TokenAfter(parameters)] : parameters;
    }

    private string StepResult(Scope scope) => PublicTypes.Of(Type.Result.Type.IsVoid ? new Crossing.Unit() : Type.Result.Type, scope);

    private string ResultType(Scope scope) => kind switch
    {
        Companion.Async => PublicTypes.Task(Type.Result.Type, scope),
        Companion.Start => $"{PublicNames.Runtime}.Step<{StepResult(scope)}>",
        _ => $"global::System.Collections.Generic.{(IsAsync ? "IAsyncEnumerable" : "IEnumerable")}<{ItemType(Suspended[0], scope)}>",
    };

    private string ItemType(EffectAt generator, Scope scope)
    {
        var (outline, inner) = (unit.Catalogue.Outline(generator.Declaration), scope.Aside());
        foreach (var (variable, type) in outline.TypeParameters.Zip(generator.Arguments.Types, (variable, type) => (variable, PublicTypes.Of(type, scope))))
        {
            inner.Bind(variable, new TypeArgument(type, "", null));
        }

        return PublicTypes.Of(outline.Methods[0].Type.Parameters.Single(item => item.IsVisible).Type, inner);
    }

    private string ItemReader(Scope scope)
    {
        var (outline, step) = (unit.Catalogue.Outline(Suspended[0].Declaration), scope.Fresh("step"));
        var (@class, properties) = new PausingEffectEmitter(outline, unit).NamesOf(outline.Methods[0]);
        return $"{step} => (({PublicTypes.Companion(Companion.Operations, Suspended[0], scope)}.{@class}<{StepResult(scope)}>){step}).{properties[0]}";
    }

    private string Installer(List<(string Code, string Blame)> given, Scope scope)
    {
        var (function, inner) = (scope.FreshFunction("Install"), scope.Inner());
        var (root, handlers) = (inner.Fresh("root"), "null");

        // The root undoes this when the call pauses or ends.
        inner.Body.Append(Type.MayCoerce ? Block.Of(MachineCalls.WatchCoercions(inner) + ";") : new Block());
        foreach (var use in Enumerable.Reverse(Type.Effects))
        {
            var position = Array.FindIndex(Handled, handled => ReferenceEquals(handled, use));
            var handler = position < 0 ? MachineCalls.EffectObject(use, "Suspender", [root, "\"answer\""], inner, StepResult(inner))
                : AsyncInterface(use, inner) is null ? MachineCalls.EffectObject(use, "Handler", [given[position].Code, given[position].Blame], inner)
                : MachineCalls.EffectObject(use, "Awaiter", [given[position].Code, given[position].Blame, root], inner);
            handlers = Held.Spelling.Install(handlers, use.Declaration, handler);
        }

        scope.Body.Nest($"Handlers {function}(Root {root})", inner.Body.Line($"return {handlers};"));
        return function;
    }

    private string Finisher(Scope scope)
    {
        var (function, inner) = (scope.FreshFunction("Finish"), scope.Inner());
        var result = inner.Fresh("result");
        var converted = Type.Result.Type.IsVoid ? "default" : Marshalling.Out(Type.Result.Type, Held.Slot(result), inner);
        scope.Body.Nest($"{StepResult(scope)} {function}(Slot {result})", inner.Body.Line($"return {converted};"));
        return function;
    }
}
