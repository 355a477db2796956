#nullable enable
using System;
using System.Linq;

namespace Gwar.Auth
{
    /// <summary>One request to the server, and whether it may be sent again when its fate is unknown.</summary>
    internal sealed class ApiCall
    {
        private const string Api = "/api/v1";
        private const string Json = "application/json";

        private ApiCall(string method, string path, string? body, string contentType, bool repeatable)
        {
            Method = method;
            Path = path;
            Body = body;
            ContentType = contentType;
            Repeatable = repeatable;
        }

        public static ApiCall KeySet => new ApiCall("GET", "/.well-known/jwks.json", null, Json, repeatable: true);

        public string Method { get; }

        public string Path { get; }

        public string? Body { get; }

        public string ContentType { get; }

        public bool Repeatable { get; }

        public string? Token { get; private set; }

        public static ApiCall Get(string route) => new ApiCall("GET", Api + route, null, Json, repeatable: true);

        public static ApiCall Post(string route, JsonObject body, bool repeatable) =>
            new ApiCall("POST", Api + route, body.ToString(), Json, repeatable);

        public static ApiCall Delete(string route, JsonObject body) =>
            new ApiCall("DELETE", Api + route, body.ToString(), Json, repeatable: false);

        public static ApiCall OAuth(string endpoint, params (string Name, string Value)[] fields)
        {
            var form = string.Join("&", fields.Select(field => field.Name + "=" + Uri.EscapeDataString(field.Value)));
            return new ApiCall(
                "POST", "/oauth/" + endpoint, form, "application/x-www-form-urlencoded", repeatable: true);
        }

        public ApiCall As(Session session) =>
            new ApiCall(Method, Path, Body, ContentType, Repeatable) { Token = session.Token };
    }
}
