namespace Dcbpv.Generator.Diagnostics;

/// <summary>CBPV10xx: reading the file, and syntax.</summary>
internal static class SyntaxErrors
{
    public static readonly ProblemKind Unexpected = new(1001, "Syntax error");
    public static readonly ProblemKind Character = new(1002, "Unexpected character");
    public static readonly ProblemKind Unclosed = new(1003, "Unclosed string or comment");
    public static readonly ProblemKind BadString = new(1004, "Malformed string");
    public static readonly ProblemKind BadNumber = new(1005, "Malformed number");
    public static readonly ProblemKind NumberRange = new(1006, "Number out of range");
    public static readonly ProblemKind Brace = new(1007, "Unmatched bracket");
    public static readonly ProblemKind Reserved = new(1008, "Reserved word used as a name");
    public static readonly ProblemKind CSharp = new(1009, "C# syntax that is written differently here");
    public static readonly ProblemKind Misplaced = new(1010, "Misplaced or repeated part");
    public static readonly ProblemKind Encoding = new(1011, "The file cannot be read as text");

    /// <summary>Quotes source text so that a message stays on one short line.</summary>
    public static string Quote(string text)
    {
        var shown = new string([.. text.Take(40).TakeWhile(c => !char.IsControl(c) && !SourceFile.IsLineBreak(c))]);
        return shown.Length < text.Length ? $"'{shown}...'" : $"'{shown}'";
    }

    public static Problem Expected(Span span, string expected, string found) => Unexpected.At(span, $"Expected {expected}, but found {found}");

    public static Problem ExpectedAfter(Span span, string expected, string previous) => Unexpected.At(span, $"Expected {expected} after {previous}");

    public static Problem UntypedParameter(Span span, string name) =>
        Unexpected.At(span, $"The parameter '{name}' needs a type; write '{name}: Int', for example, or '{name}: Type' if it stands for a type");

    public static Problem NoResultType(Span span, string name) =>
        Unexpected.At(span, $"'{name}' needs a result type after its parameters; write ': Int', for example, or ': Unit' if it returns nothing");

    public static Problem BareReturn(Span span) => Unexpected.At(span, "'return' needs a value; write 'return ()' to return nothing");

    public static Problem BadOffset(Span span) => Unexpected.At(span, "A pattern with '+' is a name plus a positive number, such as 'k + 1'");

    public static Problem StrayCharacter(Span span, int codePoint, string? visible) =>
        Character.At(span, $"The character {(visible is null ? "" : $"'{visible}' ")}(U+{codePoint:X4}) cannot be used outside a string or a comment; remove it");

    public static Problem LookAlike(Span span, char found, string meant) =>
        Character.At(span, $"'{found}' (U+{(int)found:X4}) only looks like '{meant}'; write '{meant}' instead");

    public static Problem CurlyQuotes(Span span) => Character.At(span, "Curly quotes cannot enclose a string; write straight quotes (\") instead");

    public static Problem UnclosedString(Span span, string closer) => Unclosed.At(span, $"This string is never closed; end it with {closer}");

    public static Problem UnclosedComment(Span span) => Unclosed.At(span, "This comment is never closed; end it with '*/'");

    public static Problem BadEscape(Span span, string escape) =>
        BadString.At(span, $"{Quote(escape)} is not an escape sequence; write '\\\\' for a backslash, or start the string with @\"");

    public static Problem RawStringQuotes(Span span, int count) =>
        BadString.At(span, $"This raw string opens with {count} quotes, so it cannot hold a longer run of them; open and close it with more");

    public static Problem RawStringLayout(Span span) =>
        BadString.At(span, "A raw string of several lines has its closing quotes alone on the last line, and every line indented at least as far as they are");

    public static Problem MalformedNumber(Span span, string text) =>
        BadNumber.At(span, $"{Quote(text)} is not a number; write an integer such as 1_000, 0xFF or 0b101");

    public static Problem Single(Span span, string text) => BadNumber.At(span, $"There is no 'float', so {Quote(text)} is no number; drop the 'f' for a Double");

    public static Problem RealOutOfRange(Span span, string type) => NumberRange.At(span, $"This number is too large for a '{type}'");

    public static Problem LoneBrace(Span span) => BadString.At(span, "This '}' closes no '{'; write '}}' for a brace in an interpolated string");

    public static Problem OutOfRange(Span span) =>
        NumberRange.At(span, "This number does not fit in a 'long'; it must lie between -9223372036854775808 and 9223372036854775807");

    public static Problem UnclosedBrace(Span span) => Brace.At(span, "This '{' is never closed; add the matching '}'");

    public static Problem UnopenedBrace(Span span) => Brace.At(span, "This '}' closes nothing; remove it, or an extra '}' above it");

    public static Problem UnopenedBracket(Span span) => Brace.At(span, "This bracket closes nothing; add the opening one, or remove an extra closing one");

    public static Problem ReservedWord(Span span, string word) => Reserved.At(span, $"'{word}' is a reserved word; choose another name, or write '@{word}'");

    public static Problem Repeated(Span span, string part) => Misplaced.At(span, $"There can be only one '{part}' here; merge the two, or remove one");

    public static Problem LateModule(Span span) => Misplaced.At(span, "A file has one 'module' line, before everything else; move this line to the top, or remove it");

    public static Problem NotLocal(Span span, string word) => Misplaced.At(span, $"'{word}' cannot be used inside a definition; move this to the top level of the file");

    public static Problem LocalVal(Span span) => Misplaced.At(span, "'val' declares a value at the top level of a file; inside a block, write 'let'");

    public static Problem TopLevelLet(Span span) => Misplaced.At(span, "'let' binds a value inside a block; at the top level of a file, write 'val'");

    public static Problem StrayUses(Span span) =>
        Misplaced.At(span, "'uses' belongs after the result type of a 'def' or inside a thunk type; write 'U(Int -> Int uses Print)', for example");

    public static Problem LegacyEncoding(Span span) =>
        Encoding.At(span, "This is not valid UTF-8, so the file is probably in a legacy code page such as Windows-1252; save it as UTF-8 (for U+FFFD itself, write '\\uFFFD')");

    public static Problem WideEncoding(Span span) =>
        Encoding.At(span, "This file holds NUL characters, so it is probably UTF-16 or UTF-32 without a byte-order mark; save it as UTF-8");

    public static Problem Unreadable() => Encoding.At(default, "This file is missing or is not text, as UTF-16 or UTF-32 without a byte-order mark may seem; check that it exists, and save it as UTF-8");

    public static Problem FromCSharp(Span span, Habit habit) => CSharp.At(span, habit switch
    {
        Habit.Variable => "A variable is declared with 'let'; write 'let x = value;' or 'let x: Int = value;'",
        Habit.TypeFirst => "A type comes after the name that it describes; write 'x: Int', not 'Int x'",
        Habit.Assignment => "Variables never change; bind a new one with 'let x = value;', or use the effect 'State'",
        Habit.EqualsSign => "'=' does not compare; write '=='",
        Habit.Switch => "There is no 'switch'; write 'match value { pattern => result; }'",
        Habit.Case => "An arm has no 'case' or 'default'; write 'pattern => result;', with the pattern '_' for the default",
        Habit.Guard => "An arm has one pattern and no guard; write an arm for each pattern, and test conditions with 'if' after '=>'",
        Habit.Comma => "Items between braces end with ';', not ','",
        Habit.AngleBrackets => "Type arguments do not go in angle brackets; write 'List(Int)' for a type and 'f[Int](x)' for a function",
        Habit.Conditional => "There is no '? :' operator; write 'if condition { a } else { b }'",
        Habit.Nullable => "There is no null and no '?' on types; write 'Option(Int)', for example, and take it apart with 'match'",
        Habit.Array => "There are no array types; write 'List(Int)', for example",
        Habit.Lambda => "A function value starts with 'fn' and has its parameters in parentheses; write 'fn (x) => body'",
        Habit.ExpressionBody => "The body of a 'def' follows '=', not '=>'",
        Habit.Loop => "There are no loops; write a 'def' that calls itself, which compiles to a loop",
        Habit.New => "There is no 'new'; call the constructor by its name alone",
        Habit.Await => "There is no 'await'; write 'do' to run a computation and use its result",
        Habit.Exception => "There is no 'throw' or 'try'; call 'error(e)' of the effect 'Error', and catch it with 'handle'",
        Habit.SingleQuotes => "Single quotes hold one UTF-16 character, as in 'a'; text goes in double quotes",
        Habit.Using => "Another module is brought in with 'import'; write 'import A.B;'",
        Habit.Namespace => "A file names itself with 'module'; write 'module A.B;'",
        Habit.Public => "To make a declaration visible from C#, write 'export' before it; there is no other modifier but 'private'",
        Habit.Class => "A type is declared with 'data'; write 'data Shape { Square(side: Int); }', for example",
        _ => "A function is declared with 'def'; write 'def name(x: Int): Int = body;'",
    });
}

/// <summary>Something that a C# programmer is likely to write, and that has another form in a .cbpv file.</summary>
internal enum Habit
{
    Variable,
    TypeFirst,
    Assignment,
    EqualsSign,
    Switch,
    Case,
    Guard,
    Comma,
    AngleBrackets,
    Conditional,
    Nullable,
    Array,
    Lambda,
    ExpressionBody,
    Loop,
    New,
    Await,
    Exception,
    SingleQuotes,
    Using,
    Namespace,
    Public,
    Class,
    Method,
}
