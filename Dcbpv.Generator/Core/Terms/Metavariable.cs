namespace Dcbpv.Generator.Core;

/// <summary>A term that inference has yet to find.</summary>
internal class Metavariable(int serial)
{
    public Term? Solution { get; set; }

    /// <summary>The solution may mention only variables that are older than this.</summary>
    public int Serial { get; set; } = serial;

    public bool MayMention(Binder binder, Context context) => context.Knows(binder) && context.VariableOf(binder).Serial < Serial;
}
