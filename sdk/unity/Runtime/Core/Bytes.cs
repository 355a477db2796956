#nullable enable
using System;
using System.Globalization;
using System.Linq;
using System.Security.Cryptography;

namespace Gwar.Auth
{
    /// <summary>Bytes as text, and back.</summary>
    internal static class Bytes
    {
        public static string ToHex(byte[] bytes, int count) =>
            string.Concat(bytes.Take(count).Select(part => part.ToString("x2", CultureInfo.InvariantCulture)));

        /// <summary>Takes one spelling only, so that a ticket cannot be passed off as a different one.</summary>
        public static byte[] FromBase64Url(string text)
        {
            var padding = new string('=', -text.Length & 3);
            var bytes = Convert.FromBase64String(text.Replace('-', '+').Replace('_', '/') + padding);
            var spelling = Convert.ToBase64String(bytes).TrimEnd('=').Replace('+', '-').Replace('/', '_');
            return spelling == text ? bytes : throw new FormatException("The text is not base64url.");
        }

        public static byte[] Sha256(byte[] bytes)
        {
            using var hash = SHA256.Create();
            return hash.ComputeHash(bytes);
        }
    }
}
