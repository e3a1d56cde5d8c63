using Dcbpv.Generator.Diagnostics;

namespace Dcbpv.Generator.Elaboration;

/// <summary>
/// Uses of erased variables by run-time code. They are reported last, since an enclosing expression may yet turn out to be
/// a proof or a type, which takes them away with it.
/// </summary>
internal sealed class Erasure
{
    private readonly List<(Span Span, string Name)> uses = [];

    public int Mark => uses.Count;

    public void Use(Span span, string name) => uses.Add((span, name));

    public void ForgetSince(int mark) => uses.RemoveRange(mark, uses.Count - mark);

    /// <summary>Erases a value that used erased variables, for a binding that will then be erased itself.</summary>
    public bool TakeOver(ref Typed value, int mark)
    {
        if (Mark == mark)
        {
            return false;
        }

        ForgetSince(mark);
        value = value with { Term = new Core.Term.Erased(value.Term) };
        return true;
    }

    /// <summary>Keeps the latest uses out of reach of <see cref="ForgetSince"/> until the returned action puts them back.</summary>
    public Action SetAsideSince(int mark)
    {
        var kept = uses.GetRange(mark, uses.Count - mark);
        ForgetSince(mark);
        return () => uses.AddRange(kept);
    }

    public IEnumerable<Problem> Problems() => uses.Select(use => TypeErrors.ErasedAtRunTime(use.Span, use.Name));
}
