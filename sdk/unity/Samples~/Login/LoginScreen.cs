#nullable enable
using System.Linq;
using System.Threading.Tasks;
using UnityEngine;

namespace Gwar.Auth.Samples
{
    /// <summary>
    /// A whole login screen in IMGUI, so that it needs no scene: put it on any object and press Play.
    /// </summary>
    public sealed class LoginScreen : MonoBehaviour
    {
        [SerializeField] private string serverUrl = "http://localhost:8000";

        private GwarAuthClient _auth = null!;
        private string _name = "";
        private string _password = "";
        private string _code = "";
        private string _status = "";
        private bool _busy;
        private bool _wantsCode;

        private void Start()
        {
            _auth = GwarUnity.CreateClient(serverUrl);
            Show(_auth.ResumeAsync());
        }

        private void OnGUI()
        {
            GUI.enabled = !_busy;
            if (_auth.User is { } user)
            {
                DrawAccount(user);
            }
            else if (_wantsCode)
            {
                DrawSecondFactor();
            }
            else
            {
                DrawSignIn();
            }
            GUILayout.Label(_status);
        }

        private void DrawSignIn()
        {
            DrawCredentials("Email, or to sign in also a username");
            if (GUILayout.Button("Sign in"))
            {
                Show(_auth.SignInWithPasswordAsync(_name, _password));
            }
            if (GUILayout.Button("Sign up"))
            {
                Show(_auth.SignUpAsync(_name, _password));
            }
            if (GUILayout.Button("Play as a guest"))
            {
                Show(_auth.SignInAsGuestAsync());
            }
        }

        private void DrawSecondFactor()
        {
            _code = GUILayout.TextField(_code);
            if (GUILayout.Button("Send the code"))
            {
                Show(_auth.SubmitCodeAsync(_code));
            }
            if (GUILayout.Button("Back"))
            {
                (_wantsCode, _status) = (false, "");
            }
        }

        private void DrawAccount(GwarUser user)
        {
            GUILayout.Label($"Signed in as {user.DisplayName}");
            if (user.Guest)
            {
                DrawCredentials("Email");
                if (GUILayout.Button("Keep my progress"))
                {
                    Show(_auth.UpgradeGuestAsync(_name, _password));
                }
            }
            if (GUILayout.Button("Log out"))
            {
                Show(_auth.LogOutAsync());
            }
        }

        private void DrawCredentials(string nameLabel)
        {
            GUILayout.Label(nameLabel);
            _name = GUILayout.TextField(_name);
            GUILayout.Label("Password");
            _password = GUILayout.PasswordField(_password, '*');
        }

        private async void Show<T>(Task<T> call) where T : GwarResult
        {
            _busy = true;
            var error = (await call).Error;
            _busy = false;
            _wantsCode = error != null && (_wantsCode || error.Code == GwarError.CodeRequired);
            if (error == null)
            {
                _password = _code = "";
            }
            _status = error == null || error.Code == GwarError.Unauthenticated
                ? ""
                : string.Join(
                    "\n", error.Details.Values.SelectMany(reasons => reasons).Prepend(error.Message).Distinct());
        }
    }
}
