#nullable enable
using System;
using System.Collections.Generic;
using System.IO;
using System.Runtime.CompilerServices;
using System.Security.Cryptography;

namespace Gwar.Auth
{
    /// <summary>One public key of the server's. The key decides the algorithm; a token never does.</summary>
    internal sealed class SigningKey
    {
        private const string Rs256 = "RS256";
        private const string Es256 = "ES256";

        // The modulus and the exponent, or a point's x and y.
        private readonly byte[] _first;
        private readonly byte[] _second;

        private SigningKey(string algorithm, string first, string second)
        {
            Algorithm = algorithm;
            _first = Bytes.FromBase64Url(first);
            _second = Bytes.FromBase64Url(second);
        }

        public string Algorithm { get; }

        /// <summary>The keys of a JWK set by id, without those of other kinds.</summary>
        public static Dictionary<string, SigningKey> ReadSet(JsonObject set)
        {
            var keys = new Dictionary<string, SigningKey>(StringComparer.Ordinal);
            foreach (var jwk in set.List<JsonObject>("keys"))
            {
                var key = (jwk.TextOrNull("kty"), jwk.TextOrNull("alg"), jwk.TextOrNull("crv")) switch
                {
                    ("RSA", Rs256, _) => new SigningKey(Rs256, jwk.Text("n"), jwk.Text("e")),
                    ("EC", Es256, "P-256") => new SigningKey(Es256, jwk.Text("x"), jwk.Text("y")),
                    _ => null,
                };
                if (key != null)
                {
                    keys[jwk.Text("kid")] = key;
                }
            }
            return keys.Count > 0 ? keys : throw new FormatException("The key set has no usable key.");
        }

        /// <summary>Whether this key signed the token, or null if this runtime cannot tell.</summary>
        public bool? HasSigned(SignedToken token)
        {
            try
            {
                return token.Algorithm == Algorithm && (Algorithm == Rs256 ? CheckRsa(token) : CheckEcdsa(token));
            }
            catch (CryptographicException)
            {
                return false;
            }
            catch (Exception lack) when (
                lack is NotImplementedException or NotSupportedException or TypeLoadException or FileNotFoundException)
            {
                return null;
            }
        }

        // Each check has an instance of its own, since they are not safe to share between threads.
        private bool CheckRsa(SignedToken token)
        {
            if (token.Signature.Length != _first.Length)
            {
                return false;
            }
            using var rsa = RSA.Create();
            rsa.ImportParameters(new RSAParameters { Modulus = _first, Exponent = _second });
            return rsa.VerifyHash(token.Digest, token.Signature, HashAlgorithmName.SHA256, RSASignaturePadding.Pkcs1);
        }

        // Not inlined, so that a runtime without these types fails inside the caller's try.
        [MethodImpl(MethodImplOptions.NoInlining)]
        private bool CheckEcdsa(SignedToken token)
        {
            var point = new ECPoint { X = _first, Y = _second };
            using var ecdsa = ECDsa.Create(new ECParameters { Curve = ECCurve.NamedCurves.nistP256, Q = point });
            return ecdsa.VerifyHash(token.Digest, token.Signature);
        }
    }
}
