using Dcbpv.Generator.Core;
using Dcbpv.Generator.Diagnostics;

namespace Dcbpv.Generator.Elaboration;

/// <summary>Shows constructors, operations and type formers as functions, so that one rule applies them all.</summary>
internal static class Telescopes
{
    /// <summary>The positions of a constructor's implicit fields in the order that brackets give them: its own, then the indices.</summary>
    public static IEnumerable<int> ImplicitFieldsAsWritten(Constructor constructor) =>
        Enumerable.Range(0, constructor.Fields.Length).Where(i => constructor.Fields[i].Plicity == Plicity.Implicit).OrderBy(i => i < constructor.IndexFields);

    /// <summary>A variable pattern for each field, for a match that the checker writes itself.</summary>
    public static Pattern[] Variables(Elaborator elaborator, Binder[] fields, Env env) => Array.ConvertAll(fields, Pattern (field) =>
    {
        var binder = elaborator.NewBinder(field.Name, elaborator.Evaluator.Eval(field.Type, env), default, isErased: field.IsErased);
        env = env.With(field, elaborator.Context.VariableOf(binder));
        return new Pattern.Any(binder);
    });

    public static Value[] UnknownArguments(Elaborator elaborator, string owner, Binder[] parameters, Span span, Term? defaultType = null)
    {
        var env = Env.Empty;
        var arguments = new Value[parameters.Length];
        for (var i = 0; i < arguments.Length; i++)
        {
            var type = elaborator.Evaluator.Eval(parameters[i].Type, env);
            var unknown = elaborator.Unknowns.Argument(type, span, $"the argument '{parameters[i].Name}' of {owner}", "add a type annotation nearby");
            unknown.Default ??= elaborator.Force(type) is Value.Universe { Polarity: Polarity.Value } ? defaultType : null;
            env = env.With(parameters[i], arguments[i] = unknown.Value);
        }

        return arguments;
    }
}
