using System.Globalization;
using System.Text;
using Latticework.Engine.Designs;

namespace Latticework.Engine.Language;

/// <summary>Cuts C-like text into tokens. Comments and <c>#include</c> lines leave none.</summary>
internal sealed class Lexer
{
    /// <summary>Longest first, so that the first match is the right one.</summary>
    private static readonly string[] Signs =
    [
        "<<=", ">>=", "++", "--", "<<", ">>", "<=", ">=", "==", "!=", "&&", "||", "+=", "-=", "*=", "/=", "%=", "&=", "|=", "^=", "..", "->",
        "(", ")", ",", ";", "=", "[", "]", "{", "}", "+", "-", "*", "/", "%", "<", ">", "!", "~", "&", "|", "^", "?", ":", ".", "@",
    ];

    private readonly string file;
    private readonly string text;
    private readonly Dialect dialect;
    private readonly List<Token> tokens = [];
    private int position;
    private int line = 1;
    private int lineStart;
    private bool inDirective;

    private Lexer(string file, string text, Dialect dialect) => (this.file, this.text, this.dialect) = (file, text, dialect);

    /// <param name="text">Decoded text, whose lines end in line feeds.</param>
    /// <returns>The tokens, of which the last is <see cref="TokenKind.End"/>.</returns>
    public static List<Token> Read(string file, string text, Dialect dialect)
    {
        var lexer = new Lexer(file, text, dialect);
        while (lexer.SkipBlanks())
        {
            lexer.ReadToken();
        }

        lexer.EndDirective();
        lexer.tokens.Add(new Token(TokenKind.End, "", lexer.From(lexer.position)));
        return lexer.tokens;
    }

    private char Peek(int ahead = 0) => position + ahead < text.Length ? text[position + ahead] : '\0';

    private SourceSpan From(int start) => SourceSpan.At(file, line, start - lineStart + 1, Math.Max(1, position - start));

    private void Advance()
    {
        if (text[position++] == '\n')
        {
            line++;
            lineStart = position;
        }
    }

    private bool SkipBlanks()
    {
        while (position < text.Length)
        {
            var next = Peek();
            if (next == '\\' && Peek(1) == '\n')
            {
                position++;
                Advance();
            }
            else if (char.IsWhiteSpace(next) || next is '\uFEFF' or '\u200B' or '\u001A')
            {
                if (next == '\n')
                {
                    EndDirective();
                }

                Advance();
            }
            else if (next == '/' && Peek(1) == '/')
            {
                SkipLine();
            }
            else if (next == '/' && Peek(1) == '*')
            {
                SkipComment();
            }
            else
            {
                return true;
            }
        }

        return false;
    }

    private void SkipLine() => position = text.IndexOf('\n', position) is var end and >= 0 ? end : text.Length;

    private void SkipComment()
    {
        var end = text.IndexOf("*/", position + 2, StringComparison.Ordinal);
        if (end < 0)
        {
            throw new DesignException("This comment is never closed with '*/'.", From(position));
        }

        while (position < end + 2)
        {
            Advance();
        }
    }

    private void EndDirective()
    {
        if (inDirective)
        {
            tokens.Add(new Token(TokenKind.EndOfDirective, "", From(position)));
            inDirective = false;
        }
    }

    private void ReadToken()
    {
        var start = position;
        var first = Peek();
        if (char.IsLetter(first) || first == '_')
        {
            var word = ReadWord();
            Refuse(word, start);
            var reserved = dialect.Types.Contains(word) || dialect.Keywords.Contains(word);
            tokens.Add(new Token(reserved ? TokenKind.Keyword : TokenKind.Name, word, From(start)));
        }
        else if (char.IsAsciiDigit(first) || (first == '.' && dialect.RealLiterals && char.IsAsciiDigit(Peek(1))))
        {
            ReadNumber();
        }
        else if (first is '"' or '\'')
        {
            ReadQuoted(first);
        }
        else if (first == '#')
        {
            ReadDirective();
        }
        else
        {
            ReadSign();
        }
    }

    private void Refuse(string word, int start)
    {
        if (dialect.Refused.TryGetValue(word, out var message))
        {
            throw new DesignException(message, From(start));
        }
    }

    private string ReadWord()
    {
        var start = position;
        while (char.IsLetterOrDigit(Peek()) || Peek() == '_')
        {
            position++;
        }

        return text[start..position];
    }

    private void ReadSign()
    {
        var start = position;
        foreach (var sign in Signs)
        {
            if (text.AsSpan(position).StartsWith(sign))
            {
                position += sign.Length;
                tokens.Add(new Token(TokenKind.Sign, sign, From(start)));
                return;
            }
        }

        var stray = Peek();
        var shown = char.IsControl(stray) || char.IsSurrogate(stray) ? $"U+{(int)stray:X4}" : $"'{stray}'";
        var hint = stray is '“' or '”' or '‘' or '’' ? " Write straight quotes." : "";
        throw new DesignException($"Unexpected character {shown}.{hint}", From(start));
    }

    private void ReadDirective()
    {
        var start = position++;
        while (Peek() is ' ' or '\t')
        {
            position++;
        }

        var word = "#" + ReadWord();
        Refuse(word, start);
        if (word == "#include")
        {
            SkipLine();
        }
        else if (word == "#define" && !inDirective)
        {
            tokens.Add(new Token(TokenKind.Define, word, From(start)));
            inDirective = true;
        }
        else
        {
            throw new DesignException($"Unexpected '{word}'. The only directives are #define and #include, and comments begin with //.", From(start));
        }
    }

    private void ReadNumber()
    {
        var start = position;
        var word = ReadWord();
        var prefix = word.Length > 1 && word[0] == '0' ? char.ToLowerInvariant(word[1]) : ' ';
        if (prefix != 'x' && ((Peek() == '.' && Peek(1) != '.') || (dialect.RealLiterals && word.AsSpan().ContainsAny('e', 'E'))))
        {
            ReadReal(start);
            return;
        }

        var (radix, digits) = prefix switch
        {
            'x' => (16, word[2..]),
            'b' when dialect.OctalAndBinaryLiterals => (2, word[2..]),
            not ' ' when dialect.OctalAndBinaryLiterals => (8, word[1..]),
            _ => (10, word),
        };
        if (digits.Length == 0 || digits.Any(digit => DigitValue(digit) >= radix))
        {
            throw new DesignException($"'{word}' is not a number.", From(start));
        }

        Int128 value = 0;
        foreach (var digit in digits)
        {
            value = (value * radix) + DigitValue(digit);
            if (value > long.MaxValue)
            {
                throw new DesignException("Integer overflow: this number does not fit in 64 bits.", From(start));
            }
        }

        tokens.Add(new Token(TokenKind.Integer, word, From(start), (long)value));
    }

    private void ReadReal(int start)
    {
        while (char.IsAsciiLetterOrDigit(Peek()) || Peek() == '.' || (Peek() is '+' or '-' && text[position - 1] is 'e' or 'E'))
        {
            position++;
        }

        var word = text[start..position];
        if (!dialect.RealLiterals)
        {
            throw new DesignException($"'{word}' is not an integer, and this language has no other numbers.", From(start));
        }

        if (!double.TryParse(word.TrimEnd('f', 'F'), NumberStyles.Float, CultureInfo.InvariantCulture, out var value))
        {
            throw new DesignException($"'{word}' is not a number.", From(start));
        }

        tokens.Add(new Token(TokenKind.Real, word, From(start), Real: value));
    }

    private static int DigitValue(char digit) =>
        char.IsAsciiDigit(digit) ? digit - '0' : char.IsAsciiHexDigit(digit) ? char.ToLowerInvariant(digit) - 'a' + 10 : int.MaxValue;

    private void ReadQuoted(char quote)
    {
        var start = position++;
        var value = new StringBuilder();
        while (Peek() != quote)
        {
            if (position >= text.Length || Peek() == '\n')
            {
                throw new DesignException($"This string is not closed with {quote} before the end of its line.", From(start));
            }

            value.Append(Peek() == '\\' ? ReadEscape() : text[position++]);
        }

        position++;
        if (quote == '\'' && value.Length != 1)
        {
            throw new DesignException("Single quotes hold one character. Write a string in double quotes.", From(start));
        }

        tokens.Add(quote == '"'
            ? new Token(TokenKind.String, value.ToString(), From(start))
            : new Token(TokenKind.Character, value.ToString(), From(start), value[0]));
    }

    private char ReadEscape()
    {
        var start = position++;
        if ("ntrabfv\\'\"?".IndexOf(Peek(), StringComparison.Ordinal) is var simple and >= 0)
        {
            position++;
            return "\n\t\r\a\b\f\v\\'\"?"[simple];
        }

        var (radix, longest) = Peek() switch { 'x' => (16, 2), 'u' => (16, 4), _ => (8, 3) };
        position += radix == 16 ? 1 : 0;
        var (code, length) = (0, 0);
        for (; length < longest && DigitValue(Peek()) < radix; length++)
        {
            code = (code * radix) + DigitValue(text[position++]);
        }

        return length > 0 && !char.IsSurrogate((char)code)
            ? (char)code
            : throw new DesignException("Unknown escape. Write \\\\ for a backslash.", From(start));
    }
}
