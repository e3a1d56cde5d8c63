using Dcbpv.Generator.Core;
using Dcbpv.Generator.Diagnostics;

namespace Dcbpv.Generator.Emit.Facade;

/// <summary>Abandons the code for something that cannot cross, or that cannot be checked until <see cref="Missing"/> is known.</summary>
internal sealed class RefusalException(Obstacle? obstacle, Binder? missing = null) : Exception(obstacle?.Reason)
{
    /// <summary>Null if an error that has been reported is the cause.</summary>
    public Obstacle? Obstacle { get; } = obstacle;

    public Binder? Missing { get; } = missing;

    /// <summary>The parameter or field at fault, if it is known.</summary>
    public Span Span { get; set; }

    public static RefusalException Lacking(Binder variable) => new(BoundaryErrors.Unrecoverable(variable.Name), variable);

    /// <summary>Writes some code, and places its refusal if there is one.</summary>
    public static T At<T>(Span span, Func<T> write)
    {
        try
        {
            return write();
        }
        catch (RefusalException refusal) when (span != default)
        {
            refusal.Span = span;
            throw;
        }
    }
}
