#nullable enable
using System;
using System.Text;

namespace Gwar.Auth
{
    /// <summary>A JWT taken apart. Nothing in it is checked yet.</summary>
    internal sealed class SignedToken
    {
        private const int MaxLength = 64 * 1024;

        /// <exception cref="FormatException">It is no JWT.</exception>
        public SignedToken(string? text)
        {
            var parts = text?.Length <= MaxLength ? text.Split('.') : Array.Empty<string>();
            if (parts.Length != 3)
            {
                throw new FormatException("A JWT has three parts.");
            }
            var header = Decode(parts[0]);
            Algorithm = header.Text("alg");
            KeyId = header.Text("kid");
            Claims = Decode(parts[1]);
            Signature = Bytes.FromBase64Url(parts[2]);
            Digest = Bytes.Sha256(Encoding.ASCII.GetBytes(parts[0] + "." + parts[1]));
        }

        public string Algorithm { get; }

        public string KeyId { get; }

        public JsonObject Claims { get; }

        public byte[] Signature { get; }

        /// <summary>The SHA-256 of what was signed.</summary>
        public byte[] Digest { get; }

        private static JsonObject Decode(string part) =>
            JsonObject.ParseOrNull(Encoding.UTF8.GetString(Bytes.FromBase64Url(part)))
            ?? throw new FormatException("A part of the JWT is no JSON object.");
    }
}
