#nullable enable
using System;
using System.Collections.Generic;
using System.Globalization;
using System.Text;

namespace Gwar.Auth
{
    /// <summary>Reads RFC 8259 JSON, and throws <see cref="FormatException"/> for anything else.</summary>
    internal sealed class JsonReader
    {
        /// <summary>A stack overflow cannot be caught, and a ticket's JSON comes from a stranger.</summary>
        public const int MaxDepth = 32;

        private readonly string _text;
        private int _at;

        private JsonReader(string text) => _text = text;

        public static object? Read(string text)
        {
            var reader = new JsonReader(text);
            var value = reader.ReadValue(0);
            return reader._at == text.Length ? value : throw reader.Malformed();
        }

        private char Next => _at < _text.Length ? _text[_at] : '\0';

        private object? ReadValue(int depth)
        {
            SkipSpace();
            object? value = Next switch
            {
                '{' when depth < MaxDepth => ReadObject(depth + 1),
                '[' when depth < MaxDepth => ReadList(depth + 1),
                '"' => ReadString(),
                't' => ReadWord("true", true),
                'f' => ReadWord("false", false),
                'n' => ReadWord("null", null),
                _ => ReadNumber(),
            };
            SkipSpace();
            return value;
        }

        private JsonObject ReadObject(int depth)
        {
            var members = new JsonObject();
            ReadSeries('{', '}', () =>
            {
                SkipSpace();
                var name = ReadString();
                SkipSpace();
                Demand(':');
                members[name] = ReadValue(depth);
            });
            return members;
        }

        private List<object?> ReadList(int depth)
        {
            var items = new List<object?>();
            ReadSeries('[', ']', () => items.Add(ReadValue(depth)));
            return items;
        }

        private void ReadSeries(char open, char close, Action readOne)
        {
            Demand(open);
            SkipSpace();
            if (Take(close))
            {
                return;
            }
            do
            {
                readOne();
            }
            while (Take(','));
            Demand(close);
        }

        private string ReadString()
        {
            Demand('"');
            var text = new StringBuilder();
            while (!Take('"'))
            {
                text.Append(Take('\\') ? ReadEscape() : ReadPrintable());
            }
            return text.ToString();
        }

        private char ReadPrintable() => Next >= ' ' ? _text[_at++] : throw Malformed();

        private char ReadEscape() => ReadPrintable() switch
        {
            '"' => '"',
            '\\' => '\\',
            '/' => '/',
            'b' => '\b',
            'f' => '\f',
            'n' => '\n',
            'r' => '\r',
            't' => '\t',
            'u' => (char)(ReadHexDigit() << 12 | ReadHexDigit() << 8 | ReadHexDigit() << 4 | ReadHexDigit()),
            _ => throw Malformed(),
        };

        private int ReadHexDigit() => Uri.IsHexDigit(Next) ? Uri.FromHex(_text[_at++]) : throw Malformed();

        private object ReadNumber()
        {
            var start = _at;
            Take('-');
            if (!Take('0'))
            {
                SkipDigits();
            }
            if (Take('.'))
            {
                SkipDigits();
            }
            if (Take('e') || Take('E'))
            {
                _ = Take('+') || Take('-');
                SkipDigits();
            }
            var number = _text.Substring(start, _at - start);
            if (long.TryParse(number, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var whole))
            {
                return whole;
            }
            // Mono refuses a number that is too large, and .NET makes it infinite.
            var fits = double.TryParse(number, NumberStyles.Float, CultureInfo.InvariantCulture, out var real);
            return fits && !double.IsInfinity(real) ? real : throw Malformed();
        }

        private object? ReadWord(string word, object? value)
        {
            foreach (var letter in word)
            {
                Demand(letter);
            }
            return value;
        }

        private void SkipDigits()
        {
            if (Next is < '0' or > '9')
            {
                throw Malformed();
            }
            while (Next is >= '0' and <= '9')
            {
                _at++;
            }
        }

        private void SkipSpace()
        {
            while (Next is ' ' or '\t' or '\n' or '\r')
            {
                _at++;
            }
        }

        private bool Take(char expected)
        {
            if (Next != expected)
            {
                return false;
            }
            _at++;
            return true;
        }

        private void Demand(char expected)
        {
            if (!Take(expected))
            {
                throw Malformed();
            }
        }

        private FormatException Malformed() => new FormatException($"Malformed JSON at character {_at}.");
    }
}
