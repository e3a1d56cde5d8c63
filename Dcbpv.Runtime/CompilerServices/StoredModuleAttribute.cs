using System.ComponentModel;

namespace Dcbpv.Runtime.CompilerServices;

/// <summary>Holds a module of this assembly for the .cbpv files of other projects to import. Only the generator reads it.</summary>
[AttributeUsage(AttributeTargets.Assembly, AllowMultiple = true)]
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class StoredModuleAttribute(int format, string name, string content) : Attribute
{
    public int Format { get; } = format;

    public string Name { get; } = name;

    public string Content { get; } = content;
}
