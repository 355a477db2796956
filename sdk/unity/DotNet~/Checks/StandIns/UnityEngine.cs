// The few types of Unity's that the kit and its samples use, with the signatures of Unity's scripting reference.
// Their bodies are ours, and only let the checks drive that code: they say nothing of how Unity behaves.
using System;
using System.Collections.Generic;
using System.Diagnostics;
using Gwar.Auth.Checks;

namespace UnityEngine
{
    public class MonoBehaviour
    {
    }

    [AttributeUsage(AttributeTargets.Field)]
    public sealed class SerializeField : Attribute
    {
    }

    public enum SystemLanguage { English, German, Portuguese, ChineseSimplified, Unknown }

    public static class Application
    {
        public static SystemLanguage systemLanguage { get; internal set; }

        internal static List<string> Opened { get; } = new List<string>();

        public static void OpenURL(string url) => Opened.Add(url);
    }

    public static class Time
    {
        public static double realtimeSinceStartupAsDouble => Stopwatch.GetTimestamp() / (double)Stopwatch.Frequency;
    }

    public static class Debug
    {
        internal static List<string> Lines { get; } = new List<string>();

        public static void Log(object message) => Lines.Add($"{message}");

        public static void LogException(Exception exception) => Log(exception);
    }

    public static class PlayerPrefs
    {
        private static readonly Dictionary<string, string> _unsaved = new Dictionary<string, string>();

        /// <summary>Reading sees only what was saved, as after a crash.</summary>
        internal static MemoryStore Disk { get; set; } = new MemoryStore();

        public static bool HasKey(string key) => Disk.Load(key) != null;

        public static string GetString(string key) => Disk.Load(key) ?? "";

        public static void SetString(string key, string value) => _unsaved[key] = value;

        public static void Save()
        {
            foreach (var entry in _unsaved)
            {
                Disk.Save(entry.Key, entry.Value);
            }
            _unsaved.Clear();
        }
    }

    public static class GUI
    {
        public static bool enabled { get; set; } = true;
    }

    public sealed class GUILayoutOption
    {
    }

    public static class GUILayout
    {
        internal static List<string> Drawn { get; } = new List<string>();

        internal static Queue<string> Typed { get; set; } = new Queue<string>();

        internal static string? Clicked { get; set; }

        public static void Label(string text, params GUILayoutOption[] options) => Drawn.Add(text);

        public static bool Button(string text, params GUILayoutOption[] options)
        {
            Drawn.Add(text);
            return GUI.enabled && text == Clicked;
        }

        public static bool Toggle(bool value, string text, params GUILayoutOption[] options) => value ^ Button(text);

        public static string TextField(string text, params GUILayoutOption[] options) =>
            Typed.Count > 0 ? Typed.Dequeue() : text;

        public static string PasswordField(string password, char maskChar, params GUILayoutOption[] options) =>
            TextField(password);
    }
}
