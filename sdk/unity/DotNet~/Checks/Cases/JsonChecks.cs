using System;
using System.Collections.Generic;
using System.Linq;
using System.Threading.Tasks;

namespace Gwar.Auth.Checks
{
    internal static class JsonChecks
    {
        public static void WhatIsWrittenIsReadBack()
        {
            foreach (var value in RandomValues(seed: 1, count: 1000))
            {
                var text = JsonWriter.Write(value);
                Expect.True(text.All(unit => unit is >= ' ' and <= '~'), $"{text} is ASCII");
                Expect.True(Same(value, JsonReader.Read(text)), $"{text} is read back");
            }
        }

        public static async Task JavaScriptAgreesOnWholeAndDamagedText(Scene scene)
        {
            var random = new Random(2);
            var whole = RandomValues(seed: 3, count: 600).Select(JsonWriter.Write).ToList();
            var texts = whole.Concat(whole.Concat(whole).Select(text => Damage(text, random))).ToList();
            var theirs = (await scene.Stage.CallAsync("/json", ("texts", texts))).List<JsonObject>("readings");
            Expect.Equal(texts.Count, theirs.Count);
            foreach (var (text, reading) in texts.Zip(theirs, (text, reading) => (text, reading.TextOrNull("text"))))
            {
                if (reading == null)
                {
                    Expect.Throws<FormatException>(() => JsonReader.Read(text));
                }
                else
                {
                    Expect.True(
                        Same(JsonReader.Read(text), JsonReader.Read(reading), asDoubles: true), $"{text} is {reading}");
                }
            }
        }

        public static void TheEdgesOfTheGrammarHold()
        {
            var malformed = new[]
            {
                "", " ", "01", "-", "1.", ".5", "+1", "1e", "1e999",
                "nul", "[1,]", "{\"a\":1,}", "{a:1}", "1 2", "1\0", "\"\n\"", "\"\\x\"", "\"\\u12g4\"", "\"\\", "٣",
            };
            foreach (var text in malformed)
            {
                Expect.Throws<FormatException>(() => JsonReader.Read(text));
            }
            Expect.Equal("\b\f\n\r\t/\"\\🚀", JsonReader.Read(" \"\\b\\f\\n\\r\\t\\/\\\"\\\\\\uD83D\\ude80\"\r\n"));
            Expect.Equal(long.MinValue, JsonReader.Read("-9223372036854775808"));
            Expect.Equal(9223372036854775808.0, JsonReader.Read("9223372036854775808"));
        }

        public static void NestingHasALimit()
        {
            static string Nested(int depth) => new string('[', depth) + new string(']', depth);
            Expect.Equal(Nested(JsonReader.MaxDepth), JsonWriter.Write(JsonReader.Read(Nested(JsonReader.MaxDepth))));
            Expect.Throws<FormatException>(() => JsonReader.Read(Nested(JsonReader.MaxDepth + 1)));
            Expect.Throws<FormatException>(() => JsonReader.Read(string.Concat(Enumerable.Repeat("{\"a\":", 200_000))));
        }

        private static IEnumerable<object?> RandomValues(int seed, int count)
        {
            var random = new Random(seed);
            return Enumerable.Range(0, count).Select(_ => RandomValue(random, 3));
        }

        private static object? RandomValue(Random random, int depth) => random.Next(depth > 0 ? 8 : 5) switch
        {
            0 => null,
            1 => random.Next(2) == 0,
            2 => ((long)random.Next() << 33 ^ random.Next()) >> random.Next(64),
            3 => (random.NextDouble() - 0.5) * Math.Pow(10, random.Next(-30, 30)),
            4 => RandomText(random),
            5 => Some(random).Select(_ => RandomValue(random, depth - 1)).ToList(),
            _ => Stage.Json(Some(random).Select(_ => (RandomText(random), RandomValue(random, depth - 1))).ToArray()),
        };

        private static IEnumerable<int> Some(Random random) => Enumerable.Range(0, random.Next(5));

        // Any UTF-16 unit, half a surrogate pair too.
        private static string RandomText(Random random) =>
            string.Concat(Some(random).Select(_ => (char)random.Next(random.Next(2) == 0 ? 128 : 65536)));

        private static string Damage(string text, Random random)
        {
            const string Debris = "{}[]\",:\\ \t\n0-+.eEu";
            var at = random.Next(text.Length);
            return text.Remove(at, random.Next(2))
                .Insert(at, Debris.Substring(random.Next(Debris.Length), random.Next(2)));
        }

        private static bool Same(object? one, object? other, bool asDoubles = false) => (one, other) switch
        {
            (JsonObject left, JsonObject right) => left.Members.Count == right.Members.Count
                && left.Members.All(member =>
                    right.Members.TryGetValue(member.Key, out var value) && Same(member.Value, value, asDoubles)),
            (List<object?> left, List<object?> right) => left.Count == right.Count
                && left.Zip(right, (first, second) => Same(first, second, asDoubles)).All(same => same),
            (long left, _) when asDoubles => Same((double)left, other, asDoubles),
            (_, long right) when asDoubles => Same(one, (double)right, asDoubles),
            // Mono's parser can be off in the last bit.
            (double left, double right) => Math.Abs(left - right) <= Math.Abs(left) * 1e-15,
            _ => Equals(one, other),
        };
    }
}
