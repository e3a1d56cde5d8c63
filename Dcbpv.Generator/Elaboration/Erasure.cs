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

    public IEnumerable<Problem> Problems() => uses.Select(use => TypeErrors.ErasedAtRunTime(use.Span, use.Name));
}
