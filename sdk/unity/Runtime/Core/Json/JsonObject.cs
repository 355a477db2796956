#nullable enable
using System;
using System.Collections.Generic;
using System.Linq;

namespace Gwar.Auth
{
    /// <summary>
    /// A JSON object. A value is null, a bool, a long, a double, a string, a list of values or another object.
    /// The getters without "OrNull" throw <see cref="FormatException"/> for a value that is missing or of another type.
    /// </summary>
    internal sealed class JsonObject
    {
        public Dictionary<string, object?> Members { get; } = new Dictionary<string, object?>(StringComparer.Ordinal);

        public object? this[string name]
        {
            get => Members.TryGetValue(name, out var value) ? value : null;
            set => Members[name] = value;
        }

        /// <summary>Null for anything but a well-formed object.</summary>
        public static JsonObject? ParseOrNull(string text)
        {
            try
            {
                return JsonReader.Read(text) as JsonObject;
            }
            catch (FormatException)
            {
                return null;
            }
        }

        /// <summary>A copy with one more member, unless its value is null or empty.</summary>
        public JsonObject With(string name, object? value)
        {
            var copy = new JsonObject();
            foreach (var member in Members)
            {
                copy[member.Key] = member.Value;
            }
            if (value is not (null or ""))
            {
                copy[name] = value;
            }
            return copy;
        }

        /// <summary>A copy with the other's members too, which win.</summary>
        public JsonObject With(JsonObject other) =>
            other.Members.Aggregate(this, (json, member) => json.With(member.Key, member.Value));

        public string Text(string name) => Expect<string>(this[name]);

        public string? TextOrNull(string name) => this[name] as string;

        public long Integer(string name) => Expect<long>(this[name]);

        public long? IntegerOrNull(string name) => this[name] as long?;

        public bool Flag(string name) => this[name] is true;

        public JsonObject Child(string name) => Expect<JsonObject>(this[name]);

        public List<T> List<T>(string name) => Expect<List<object?>>(this[name]).Select(Expect<T>).ToList();

        /// <summary>Reads each member of a child object. A missing child counts as empty.</summary>
        public Dictionary<string, T> Map<T>(string name, Func<JsonObject, string, T> read)
        {
            var child = this[name] as JsonObject ?? new JsonObject();
            return child.Members.Keys.ToDictionary(key => key, key => read(child, key), StringComparer.Ordinal);
        }

        public override string ToString() => JsonWriter.Write(this);

        private static T Expect<T>(object? value) =>
            value is T expected ? expected : throw new FormatException("A JSON value is missing or of the wrong type.");
    }
}
