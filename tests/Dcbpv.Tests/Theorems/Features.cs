using Dcbpv.Generator.Core;
using Dcbpv.Tests.Oracle;
using Frame = Dcbpv.Tests.Oracle.Frame;

namespace Dcbpv.Tests.Theorems;

/// <summary>What a run really did, read off its configurations and not off what the generator meant.</summary>
internal static class Features
{
    public static IEnumerable<string> Of(Specimen specimen) =>
        specimen.Trace.SelectMany(OfStep).Concat(OfResumptions(specimen.Trace)).Append($"ends as {specimen.Outcome.Ending}");

    private static IEnumerable<string> OfStep(Configuration now) => now.M switch
    {
        Term.Force force when Closed.Unmark(force.Value) is Term.Global { Definition: var called } =>
            [$"calls {called.Name}", .. When(called.Signature.Row is Term.Row { Rest: not null } or Term.Var, "row polymorphism")],
        Term.Perform { Operation: var operation } when Handling.FindHandler(now.K, operation.Effect, out _) is var handler =>
        [
            $"{(handler is null ? "hardware" : "handled")} {operation.Name}",
            .. When(Frames(now.K, handler).Any(frame => Handles(frame, operation.Effect)), "passes over a handler of its effect"),
            .. When(Frames(handler?.Rest, null).Any(frame => Handles(frame, operation.Effect)), "the same effect twice"),
        ],
        Term.Handle handle => [$"{handle.InitialState.Length} state variables", .. When(handle.Handler.Type is Term.Pi, "handler at a function type")],
        Term.Match { ScrutineeType: Term.Sigma { Items: [var first, var second] } } when Subterms.Mentions(second.Type, first) => ["dependent pair"],
        Term.Match { Arms: [{ Pattern: Pattern.Refl }] } => ["match on refl"],
        Term.Return returned when Closed.Unmark(returned.Value) is Term.Thunk && now.K?.Top is Frame.To { Rest: var rest } && Subterms.Any(new Readback().Expand(rest), part => part is Term.LetRec) =>
            ["thunk made in a loop"],
        _ => [now.M.GetType().Name],
    };

    /// <summary>A resumption is known by the array of its frames.</summary>
    private static IEnumerable<string> OfResumptions(IReadOnlyList<Configuration> trace)
    {
        var performs = trace.Index().Where(step => step.Item.M is Term.Perform && ComplexValues.FirstComplexOperand(step.Item.M) < 0);
        foreach (var (index, now) in performs)
        {
            if (Handling.FindHandler(now.K, ((Term.Perform)now.M).Operation.Effect, out _) is not { } handler || Frames(now.K, handler).ToArray() is not [var innermost, ..] captured)
            {
                continue;
            }

            var resumes = trace.Index().Skip(index).Where(step => step.Item.M is Captured { Frames: [var top, ..] frames } && ReferenceEquals(top, innermost) && frames.Length == captured.Length).ToList();
            yield return resumes.Count switch { 0 => "resumes never", 1 => "resumes once", _ => "resumes many times" };
            var features = resumes.SelectMany(IEnumerable<string> (resume) =>
            [
                .. When(resume.Item.K?.Rest?.Top is Frame.To && resume.Item.K.Rest != handler.Rest, "resumes not last"),
                .. When(Frames(resume.Item.K?.Rest, handler.Rest).Any(frame => frame is Frame.Handle), "resumes under another handler"),
                .. When(trace.Take(resume.Index).Skip(index).Any(step => step.M is Term.Return && step.K == handler.Rest), "resumes after its handler has returned"),
                .. When(resumes.Count > 1 && captured.Any(frame => frame is Frame.Handle { State.Length: > 0 }), "resumes many times across handler state"),
            ]);
            foreach (var feature in features)
            {
                yield return feature;
            }
        }
    }

    private static bool Handles(Frame frame, EffectDeclaration effect) => frame is Frame.Handle handle && handle.Handler.Effects.Any(use => use.Effect == effect);

    private static IEnumerable<Frame> Frames(Kont? from, Kont? until)
    {
        for (var k = from; k is not null && k != until; k = k.Rest)
        {
            yield return k.Top;
        }
    }

    private static string[] When(bool holds, string feature) => holds ? [feature] : [];
}
