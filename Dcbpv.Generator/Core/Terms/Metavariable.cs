namespace Dcbpv.Generator.Core;

/// <summary>A term that inference has yet to find. Its solution is over the binders in scope where it was made.</summary>
internal class Metavariable
{
    public Term? Solution { get; set; }
}
