using System.ComponentModel;
using System.Globalization;
using System.Text;
using Cell = Dcbpv.Runtime.CompilerServices.Prelude.List_Data;

namespace Dcbpv.Runtime.CompilerServices;

/// <summary>The built-in operations on bits, strings and arrays. Every index has been proved to be in bounds.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Intrinsics
{
    public static long BitAnd(long left, long right) => left & right;

    public static long BitOr(long left, long right) => left | right;

    public static long BitXor(long left, long right) => left ^ right;

    public static long ShiftLeft(long bits, long count) => bits << unchecked((int)count);

    public static long ShiftRight(long bits, long count) => bits >> unchecked((int)count);

    public static long ShiftRightUnsigned(long bits, long count) => bits >>> unchecked((int)count);

    public static long WrappingAdd(long left, long right) => unchecked(left + right);

    public static long WrappingSubtract(long left, long right) => unchecked(left - right);

    public static long WrappingMultiply(long left, long right) => unchecked(left * right);

    public static string IntFormat(long number, string format) => number.ToString(format, CultureInfo.InvariantCulture);

    public static string CharToText(long code) => ((char)code).ToString();

    public static long TextLength(string text) => text.Length;

    public static long TextAt(string text, long index) => text[(int)index];

    public static string TextSlice(string text, long start, long count) => text.Substring((int)start, (int)count);

    public static long TextCompare(string left, string right) => Math.Sign(string.CompareOrdinal(left, right));

    public static long TextIndexOf(string text, string part) => text.IndexOf(part, StringComparison.Ordinal);

    public static string TextOfChars(Slot list)
    {
        var text = new StringBuilder();
        for (var cell = (Cell?)list.Reference; cell is not null; cell = cell.tail_1)
        {
            text.Append((char)cell.head_0.Number);
        }

        return text.ToString();
    }

    public static Slot ArrayOfList(Slot list)
    {
        var count = 0;
        for (var cell = (Cell?)list.Reference; cell is not null; cell = cell.tail_1)
        {
            count++;
        }

        var items = new Slot[count];
        count = 0;
        for (var cell = (Cell?)list.Reference; cell is not null; cell = cell.tail_1)
        {
            items[count++] = cell.head_0;
        }

        return Slot.Of(items);
    }

    public static Slot ArrayToList(Slot[] array)
    {
        Cell? list = null;
        for (var i = array.Length - 1; i >= 0; i--)
        {
            list = new Cell(array[i], list);
        }

        return Slot.Of(list);
    }

    public static long ArrayLength(Slot[] array) => array.Length;

    public static Slot ArrayAt(Slot[] array, long index) => array[index];
}
