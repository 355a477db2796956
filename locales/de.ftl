### German. Form of address: du.
### Made by a language model from en.ftl, and not reviewed by a native speaker.
### To correct a phrase without a rebuild, put its line in de.ftl in the folder that GWAR_LOCALES_DIR names, and restart.

field-email = E-Mail
field-username = Benutzername
field-display-name = Anzeigename
field-password = Passwort
field-your-password = Dein Passwort
field-new-password = Neues Passwort
field-confirm-password = Passwortbestätigung
field-invite = Einladungscode
field-six-digits = 6-stelliger Code
field-second-factor = Authenticator- oder Backup-Code
field-optional = (optional)
action-cancel = Abbrechen
action-continue = Weiter
action-sign-in = Anmelden
action-sign-out = Abmelden
action-stay-signed-in = Angemeldet bleiben
action-back-to-sign-in = Zurück zur Anmeldung
action-go-to-account = Zu deinem Konto
action-create-account = Konto erstellen
action-change-password = Passwort ändern
action-keep-progress = Fortschritt sichern
action-play-as-guest = Als Gast spielen
action-use-another-account = Anderes Konto verwenden
action-new-link = Neuen Link anfordern
action-new-mail = Neue E-Mail senden
action-verify = Bestätigen
action-remove = Entfernen
action-deny = Ablehnen
inbox-title = Sieh in dein Postfach
sign-out-title = Abmeldung
already-playing = Du spielst schon?
ways-or = oder
signed-in-as = Du bist als { $name } angemeldet.
last-used = Zuletzt verwendet am { $time }

nav-skip = Zum Inhalt springen
nav-label = Konto
nav-overview = Übersicht
nav-profile = Profil
nav-security = Sicherheit
nav-two-factor = Zwei-Faktor
nav-devices = Geräte
nav-data = Meine Daten
nav-admin = Admin
nav-moderation = Moderation

password-reveal = Anzeigen: { $label }
password-strength = Stärke
password-very-weak = Sehr schwach
password-weak = Schwach
password-fair = Mittel
password-good = Gut
password-strong = Stark
password-rule-met = Erfüllt:
password-rule-unmet = Nicht erfüllt:
password-match = Die Passwörter stimmen überein.
password-mismatch = Die Passwörter stimmen noch nicht überein.

error-status = Fehler { $status }
error-no-page = Unter dieser Adresse gibt es keine Seite. Vielleicht hast du dich vertippt oder die Seite ist umgezogen.
error-set-up-two-factor = Zwei-Faktor-Schutz einrichten
error-sign-in-again = Erneut anmelden
error-quote = Falls das öfter passiert, gib diese Kennung an:

login-title = Anmeldung
login-confirm-title = Bestätige, dass du es bist
login-confirm-intro = Melde dich dafür erneut als { $username } an. Danach geht es direkt zurück.
login-intro-app = Danach geht es direkt zurück.
login-intro = Dein Spiel wartet.
login-session-ended = Deine Sitzung ist beendet. Melde dich an, um weiterzumachen.
login-username = Benutzername oder E-Mail
login-remember = Angemeldet bleiben
login-forgot = Passwort vergessen?
login-go-back = Zurück
login-new-here = Neu hier?
login-register = Konto erstellen
ways-passkey = Mit Passkey anmelden
ways-continue-as-guest = Weiter als Gast
ways-provider = Weiter mit { $provider }

challenge-code-heading = Gib deinen Code ein
challenge-code-intro = Für das Konto { $username } ist der Zwei-Faktor-Schutz aktiviert.
challenge-code-authenticator = Authenticator-Code
challenge-code-recovery = Backup-Code
challenge-code-recovery-hint = Einer deiner gespeicherten Codes. Jeder gilt nur einmal.
challenge-code-use-app = Authenticator-App verwenden
challenge-code-lost-phone = Handy verloren?
challenge-code-use-recovery = Backup-Code verwenden

challenge-email-title = Bestätige zuerst deine E-Mail-Adresse
challenge-email-intro = { $username } braucht zur Anmeldung eine bestätigte Adresse. Prüfe sie und korrigiere sie, falls nötig. Dann senden wir dir eine neue E-Mail.
challenge-email-have-mail = E-Mail schon da?
challenge-email-enter-code = Code eingeben
challenge-invite-title = Du brauchst eine neue Einladung
challenge-invite-intro = Die Einladung, mit der { $username } registriert wurde, ist aufgebraucht oder wurde zurückgezogen. Dein Konto wartet auf dich.
restore-title = Konto wiederherstellen
restore-heading = Konto wiederherstellen?
restore-intro = Das Konto { $username } wurde gelöscht und wird am { $date } endgültig entfernt. Bis dahin kannst du es unverändert wiederherstellen.
restore-submit = Konto wiederherstellen
restore-new-guest = Als neuer Gast starten
restore-leave = Gelöscht lassen

register-title = Konto erstellen
register-heading = Erstelle dein Konto
register-intro = Es dauert nur eine Minute.
register-intro-invite = Für { $site } brauchst du eine Einladung.

guest-invite-title = Als Gast spielen
guest-invite-intro = Für { $site } brauchst du auch als Gast eine Einladung.
guest-upgrade-title = Sichere deinen Fortschritt
guest-upgrade-intro = Mach aus deinem Gastkonto ein vollwertiges Konto. Du behältst alles, was du erspielt hast, und kannst auf jedem Gerät spielen.
guest-upgrade-have-account = Du hast schon ein vollwertiges Konto?
guest-upgrade-not-now = Jetzt nicht
guest-link-intro = Dein Spiel hat dich hierher geschickt, um aus dem Gastkonto { $name } ein vollwertiges Konto zu machen.
guest-warning = Als Gast kommst du nur mit diesem Browser an deinen Fortschritt. Werden die Cookies gelöscht, ist er für immer verloren.
guest-notice-heading = Du spielst als Gast
guest-notice-text = Mach aus deinem Gastkonto ein vollwertiges Konto, um diese Funktion zu nutzen. Dein ganzer Fortschritt bleibt erhalten.

sign-out-heading = Abmelden?
sign-out-anyway = Trotzdem abmelden
sign-out-done = Du bist abgemeldet
sign-out-of-site = Von { $site } abmelden?
sign-out-no-way-back = Wir können dich nicht zur App zurückleiten. { $flaw }

setback-title = Anmeldung mit { $provider }
setback-expired-heading = Diese Anmeldung ist abgelaufen
setback-expired = Sie hat zu lange gedauert, ist schon abgeschlossen oder wurde in einem anderen Browser begonnen.
setback-unavailable-heading = { $provider } antwortet nicht
setback-unavailable = Wir können dich gerade nicht mit { $provider } anmelden. Es liegt nicht an dir, und es wurde nichts geändert. Bitte warte einen Moment.
setback-unconfirmed-heading = Das hat nicht geklappt
setback-unconfirmed = { $provider } konnte deine Identität nicht bestätigen. Es wurde nichts geändert.
setback-linked-elsewhere-heading = Bereits in Verwendung
setback-linked-elsewhere = Dieses Konto bei { $provider } gehört hier zu einem anderen Konto. Um dorthin zu wechseln, melde dich ab und fahre mit { $provider } fort.
setback-already-linked-heading = Ein anderes Konto ist verknüpft
setback-already-linked = Dein Konto ist schon mit einem anderen Konto bei { $provider } verknüpft. Trenne zuerst diese Verknüpfung.
setback-other-account-heading = Das ist ein anderes Konto
setback-other-account = Dieses Konto bei { $provider } ist nicht mit dem Konto verknüpft, mit dem du angemeldet bist.
setback-retry = Erneut versuchen
setback-another-way = Anders anmelden
setback-back = Zurück zu deinem Konto

sign-up-title = Wähle deinen Benutzernamen
sign-up-intro = { $provider } hat deine Identität bestätigt. Nur noch ein Schritt, dann bist du dabei.
sign-up-guest = Du spielst mit dem Gastkonto { $username }. Ein neues Konto startet ohne diesen Fortschritt.
sign-up-email-in-use = Deine E-Mail-Adresse gehört hier schon zu einem Konto. Wenn es deins ist, melde dich an und verknüpfe es mit { $provider }. Fährst du fort, entsteht ein separates Konto ohne diese Adresse.
sign-up-use-that-account = Mit bestehendem Konto anmelden
sign-up-display-name-hint = So sehen dich andere im Spiel. Bleibt das Feld leer, erscheint dein Benutzername.
sign-up-email-vouched = Als E-Mail-Adresse wird { $address } hinterlegt.
sign-up-email-to-verify = Wir senden eine E-Mail an { $address }, damit du die Adresse bestätigen kannst.
sign-up-link-instead = Anmelden und { $provider } verknüpfen

verify-title = Bestätige deine E-Mail-Adresse
verify-code-intro = Öffne den Link in unserer E-Mail oder gib hier den Code daraus ein.
verify-code-intro-address = Öffne den Link in unserer E-Mail an { $address } oder gib hier den Code daraus ein.
verify-submit = E-Mail-Adresse bestätigen
verify-later = Später erledigen
verify-correct-address = Adresse korrigieren
verify-no-mail = Keine E-Mail erhalten?
verify-send-new = Neue anfordern
verify-link-intro = Bestätige, dass { $address } die Adresse deines Kontos { $username } ist.
verify-replaced-heading = Dieser Link wurde ersetzt
verify-replaced = Nutze unsere neueste E-Mail, um { $address } für das Konto { $username } zu bestätigen.
verify-withdrawn-heading = Dieser Link wurde zurückgezogen
verify-withdrawn = Für das Konto { $username } soll { $address } nicht mehr bestätigt werden.
verify-disown-intro = Nicht dein Konto? Entferne deine Adresse daraus.
verify-disown = Das war ich nicht
verify-resend-title = Neue Bestätigungs-E-Mail anfordern
verify-resend-heading = Neue E-Mail anfordern
verify-resend-intro = Gib die Adresse ein, mit der du dich registriert hast. Wir senden dir einen neuen Link und Code.

reset-request-title = Passwort vergessen?
reset-request-intro = Gib die Adresse deines Kontos ein. Wir senden dir einen Link, mit dem du ein neues Passwort wählen kannst.
reset-request-submit = Link senden
reset-sent-intro = Falls diese Adresse zu einem Konto gehört, ist ein Link unterwegs. Er gilt { $lifetime } und nur einmal.
reset-sent-no-mail = Keine E-Mail erhalten? Sieh im Spam-Ordner nach oder { $retry }.
reset-sent-retry = versuche es erneut
reset-title = Wähle ein neues Passwort
reset-intro = Für { $username }. Alle Geräte werden abgemeldet.

dead-link-title = Dieser Link funktioniert nicht mehr
dead-link-intro = Vielleicht wurde er schon verwendet, durch einen neueren ersetzt oder von deinem E-Mail-Programm abgeschnitten.
dead-link-expired-heading = Dieser Link ist abgelaufen
dead-link-expired = Zum Schutz deines Kontos gelten Links nur kurze Zeit. Es wurde nichts geändert.

dashboard-title = Übersicht
dashboard-play = Spielen
dashboard-restricted-until = Im Bereich { $scope } gilt für dich bis zum { $time } eine Einschränkung.
dashboard-restricted = Im Bereich { $scope } gilt für dich bis auf Weiteres eine Einschränkung.
dashboard-restricted-reason = Grund: { $reason }
dashboard-renamed = Das Team des Spiels hat deinen Namen am { $date } geändert.
dashboard-entitlements = Freischaltungen
dashboard-until = Bis { $date }
dashboard-account = Konto
dashboard-no-email = Keine
dashboard-member-since = Mitglied seit
dashboard-last-login = Letzte Anmeldung
dashboard-safety = Schütze dein Konto
dashboard-verify-email = Bestätige deine E-Mail-Adresse
dashboard-verify-email-text = Zeig, dass { $address } dir gehört.
dashboard-guest = Sichere deinen Fortschritt
dashboard-guest-text = Dein Gastkonto gibt es nur in diesem Browser.
dashboard-add-email = Füge eine E-Mail-Adresse hinzu
dashboard-add-email-action = Hinzufügen
dashboard-email-verified = Deine E-Mail-Adresse ist bestätigt
dashboard-email-text = Damit kommst du im Notfall wieder in dein Konto.
dashboard-two-factor-on = Zwei-Faktor-Schutz ist aktiviert
dashboard-two-factor-on-text = Ein gestohlenes Passwort reicht zum Anmelden nicht aus.
dashboard-two-factor = Aktiviere den Zwei-Faktor-Schutz
dashboard-two-factor-text = Dann reicht ein gestohlenes Passwort nicht aus.
dashboard-two-factor-action = Einrichten
dashboard-devices = Behalte deine Geräte im Blick
dashboard-devices-text = Sieh nach, wo du angemeldet bist.
dashboard-devices-action = Prüfen

profile-title = Profil
profile-intro = So kennen dich andere im Spiel.
profile-names = Namen
profile-names-intro = Mit deinem Benutzernamen meldest du dich an. Im Spiel erscheint dein Anzeigename.
profile-display-name-hint = Bleibt das Feld leer, erscheint dein Benutzername.
profile-save = Profil speichern
profile-contributor = Mitwirkende
profile-contributor-intro = Mitwirkende helfen, { $site } weiterzuentwickeln.
profile-contributor-wish = Ich möchte mitwirken
profile-contributor-hint = Du kannst das nicht selbst rückgängig machen.
profile-contributor-submit = Jetzt mitwirken
profile-contributor-badge = Du wirkst mit

security-title = Sicherheit
security-intro = Die Zugänge zu deinem Konto. Ändert sich einer, senden wir dir eine E-Mail.
security-password = Passwort
security-password-intro = Wenn du es änderst, werden deine anderen Geräte abgemeldet.
security-password-none = Du hast noch keins. Mit einem Passwort kannst du dich auch per Benutzername anmelden.
security-current-password = Aktuelles Passwort
security-set-password = Passwort festlegen
security-email = E-Mail
security-email-intro = Hierhin gehen Sicherheitshinweise und Links zum Zurücksetzen. Eine neue Adresse gilt, sobald du sie bestätigt hast.
security-email-verified = Bestätigt
security-email-unverified = Unbestätigt
security-email-pending = Ausstehend
security-new-email = Neue E-Mail-Adresse
security-change-email = Adresse ändern
security-add-email = Adresse hinzufügen

passkeys-heading = Passkeys
passkeys-intro = Melde dich per Fingerabdruck, Gesichtserkennung oder Displaysperre an. Es gibt nichts zu tippen und nichts zu stehlen.
passkeys-none = Du hast noch keine Passkeys.
passkeys-added = Hinzugefügt am { $date }
passkeys-never-used = Noch nicht verwendet
passkeys-remove-named = { $name } entfernen
passkeys-rename = Umbenennen
passkeys-rename-named = { $name } umbenennen
passkeys-new-name = Neuer Name
passkeys-save-name = Namen speichern
passkeys-name = Name des Passkeys
passkeys-name-hint = Zum Beispiel „Handy“ oder „Arbeitslaptop“.
passkeys-default-name = Passkey
passkeys-add = Passkey hinzufügen
passkeys-unsupported = Um einen hinzuzufügen, öffne { $url } in einem Browser, der Passkeys unterstützt und in dem JavaScript aktiviert ist.
passkeys-unavailable = Für Passkeys muss diese Website über https mit einem Domainnamen laufen. Daher lassen sich hier keine hinzufügen.
passkeys-unused = Es wurde kein Passkey verwendet. Du kannst es erneut versuchen.
passkeys-duplicate = Auf diesem Gerät gibt es schon einen Passkey für dein Konto.
passkeys-unreachable = Der Server ist nicht erreichbar. Bitte versuche es erneut.
passkeys-failed = Mit dem Passkey ist etwas schiefgelaufen. Bitte versuche es erneut.

linked-heading = Verknüpfte Konten
linked-intro = Melde dich mit einem Konto an, das du woanders schon hast.
linked-intro-guest = Verknüpfst du eins, wird aus diesem Gastkonto ein vollwertiges Konto mit dem ganzen Fortschritt.
linked-yes = Verknüpft
linked-no = Nicht verknüpft
linked-switched-off = Deaktiviert
linked-since = Seit { $date }
linked-name-since = { $name }, seit { $date }
linked-link = Verknüpfen
linked-link-named = { $provider } verknüpfen
linked-unlink = Trennen
linked-unlink-named = { $provider } trennen

device-ids-heading = Frühere Geräte
device-ids-intro = Das Spiel kannte diese Geräte schon vor dem Umzug deines Kontos und meldet dich dort weiterhin an, aber nur zum Spielen. Entferne alle, die du nicht mehr hast.
device-ids-intro-guest = Das Spiel kannte diese Geräte schon vor dem Umzug deines Kontos und meldet dich dort weiterhin an. Entferne alle, die du nicht mehr hast.
device-ids-name = Gerät { $id }
device-ids-remove-named = Gerät { $id } entfernen
device-ids-last-sign-in = Zuletzt angemeldet am { $time }
device-ids-no-sign-in = Keine Anmeldung erfasst

two-factor-title = Zwei-Faktor-Schutz
two-factor-intro = Ein Code von deinem Handy zusätzlich zum Passwort, damit ein gestohlenes Passwort nicht ausreicht.
two-factor-app = Authenticator-App
two-factor-off = Aus
two-factor-on = An
two-factor-off-intro = Jede ist geeignet, etwa Aegis, Google Authenticator oder dein Passwortmanager.
two-factor-outline = Du scannst einen QR-Code und bestätigst mit einem Code aus der App. Dann bekommst du zehn Backup-Codes für den Fall, dass du dein Handy verlierst.
two-factor-set-up = Schutz einrichten
two-factor-step-one = Schritt 1
two-factor-scan = Scanne das mit deiner App
two-factor-same-phone = Du bist gerade am Handy? { $open }.
two-factor-open-app = Direkt in der App öffnen
two-factor-qr = QR-Code für deine Authenticator-App
two-factor-type-key = Oder gib diesen Schlüssel ein:
two-factor-step-two = Schritt 2
two-factor-enter-code = Gib den angezeigten Code ein
two-factor-enter-code-intro = Bis dahin ändert sich nichts.
two-factor-turn-on = Aktivieren
two-factor-save-codes = Speichere deine Backup-Codes
two-factor-save-codes-intro = Mit jedem kannst du dich einmal anmelden, falls du dein Handy verlierst. Bewahre sie sicher auf: Sie werden nur dieses eine Mal angezeigt.
two-factor-download = Herunterladen
two-factor-saved = Ich habe sie gespeichert
two-factor-on-intro = Bei der Anmeldung wird ein Code abgefragt. Für ein neues Handy deaktivierst du den Schutz und richtest ihn neu ein.
two-factor-turn-off = Deaktivieren
two-factor-codes = Backup-Codes
two-factor-codes-left = { $count } übrig
two-factor-codes-intro = Neue Codes ersetzen alle bisherigen.
two-factor-renew = Neue Codes erstellen

devices-title = Geräte
devices-intro = Wenn du ein Gerät nicht erkennst, melde es ab.
devices-intro-password = Wenn du ein Gerät nicht erkennst, melde es ab und ändere dein Passwort.
devices-signed-in = Derzeit angemeldet
devices-connect = Konsole verbinden
devices-play-only = Nur Spielen
devices-current = Dieses Gerät
devices-active = Gerade aktiv
devices-end-session = Sitzung beenden
devices-end-others = Andere Geräte abmelden
devices-end-all = Überall abmelden
devices-manage-apps = Apps verwalten
devices-apps = { $count ->
        [one] Du meldest dich mit diesem Konto bei einer App an.
       *[other] Du meldest dich mit diesem Konto bei { $count } Apps an.
    }
devices-activity = Letzte Aktivitäten
devices-activity-what = Was
devices-activity-by = Wer
devices-activity-address = IP-Adresse
devices-activity-when = Wann

data-title = Meine Daten
data-intro = Sie gehören dir: Du kannst sie mitnehmen oder löschen lassen.
data-download = Download
data-download-intro = Eine JSON-Datei, sofort verfügbar.
data-download-contents = Dein Profil, deine Freischaltungen, Geräte, Passkeys, verknüpften Anbieter, Apps und Aktivitäten. Die Datei enthält weder Passwörter noch andere geheime Zugangsdaten.
data-download-submit = Daten herunterladen
data-delete = Konto löschen
data-delete-intro = Du hast { $grace } Zeit, es dir anders zu überlegen.
data-delete-outcome = Alle Geräte werden sofort abgemeldet. Melde dich { $within_grace } an, um das Konto wiederherzustellen. Danach wird es endgültig entfernt.
data-delete-wish = Ich möchte mein Konto löschen
data-delete-submit = Mein Konto löschen

apps-title = Apps
apps-intro = Wenn du eine App trennst, endet ihr Zugriff. Bereits erhaltene Daten und dein Konto bei ihr bleiben bestehen.
apps-connected = Verbunden
apps-none = Mit diesem Konto ist keine App verbunden.
apps-disconnect = Trennen
apps-last-sign-in = Zuletzt angemeldet am { $time }

authorize-title = Bei { $app } anmelden?
authorize-intro = Du bist { $username }. Die App erhält nie dein Passwort und kann dein Konto nicht ändern.
authorize-abilities = Die App darf dann
authorize-unverified = Deine Adresse ist nicht bestätigt, daher erhält die App sie nicht. Manche Apps brauchen eine.
authorize-verify = Jetzt bestätigen
authorize-no-email = Dein Konto hat keine E-Mail-Adresse. Manche Apps brauchen eine.
authorize-add-email = In neuem Tab hinzufügen
authorize-caution = Erlaube das nur, wenn du diese Anmeldung gerade selbst gestartet hast.
authorize-allow = Erlauben
authorize-disconnect-hint = Du kannst die App jederzeit unter „Geräte“ trennen.
authorize-destination = Danach geht es weiter zu { $host }.
authorize-reply-title = Zurück zu { $app }

connect-title = Gerät verbinden
connect-intro = Gib den Code ein, den deine Konsole oder dein Spiel anzeigt.
connect-code = Gerätecode
approval-title = Dieses Gerät zulassen?
approval-intro = { $client } möchte als { $username } spielen. Änderungen an deinem Konto sind damit nicht möglich.
approval-address = Angefragt von der IP-Adresse { $address }
approval-lifetime = Es bleibt angemeldet, bis du es unter „Geräte“ abmeldest, höchstens aber { $longest }.
approval-caution = Lass das Gerät nur zu, wenn dieser Code auf einem Bildschirm vor dir steht. Hat ihn dir jemand geschickt, lehne ab.
approval-approve = Zulassen
approval-not-yours = Nicht dein Konto?

join-sentences = { $first } { $second }
join-comma = { $first }, { $second }
join-semicolon = { $first }; { $second }
join-field = { $field }: { $reasons }
date = { $day }. { $month ->
        [1] Januar
        [2] Februar
        [3] März
        [4] April
        [5] Mai
        [6] Juni
        [7] Juli
        [8] August
        [9] September
        [10] Oktober
        [11] November
       *[12] Dezember
    } { $year }
date-time = { $date } um { $time } UTC
time-span = { $unit ->
        [second] { $count ->
            [one] { $count } Sekunde
           *[other] { $count } Sekunden
        }
        [minute] { $count ->
            [one] { $count } Minute
           *[other] { $count } Minuten
        }
        [hour] { $count ->
            [one] { $count } Stunde
           *[other] { $count } Stunden
        }
       *[day] { $count ->
            [one] { $count } Tag
           *[other] { $count } Tage
        }
    }
time-in = in { $unit ->
        [second] { $count ->
            [one] { $count } Sekunde
           *[other] { $count } Sekunden
        }
        [minute] { $count ->
            [one] { $count } Minute
           *[other] { $count } Minuten
        }
        [hour] { $count ->
            [one] { $count } Stunde
           *[other] { $count } Stunden
        }
       *[day] { $count ->
            [one] { $count } Tag
           *[other] { $count } Tagen
        }
    }
time-for = { time-span } lang
time-within = innerhalb von { $unit ->
        [second] { $count ->
            [one] { $count } Sekunde
           *[other] { $count } Sekunden
        }
        [minute] { $count ->
            [one] { $count } Minute
           *[other] { $count } Minuten
        }
        [hour] { $count ->
            [one] { $count } Stunde
           *[other] { $count } Stunden
        }
       *[day] { $count ->
            [one] { $count } Tag
           *[other] { $count } Tagen
        }
    }

refusal-email-taken = Diese E-Mail-Adresse wird bereits verwendet.
refusal-username-taken = Dieser oder ein ähnlich aussehender Benutzername ist bereits vergeben.
refusal-name-taken = Dieser Name ist bereits vergeben.
refusal-registration-closed = Die Registrierung ist derzeit geschlossen.
refusal-invalid-invite = Zum Mitspielen brauchst du eine gültige Einladung. Deine fehlt, ist aufgebraucht oder abgelaufen.
refusal-guests-disabled = Das Spielen als Gast ist deaktiviert.
refusal-not-a-guest = Dies ist bereits ein vollwertiges Konto.
refusal-guest-must-upgrade = Mach aus diesem Gastkonto zuerst ein vollwertiges Konto.
refusal-invalid-credentials = Benutzername, E-Mail-Adresse oder Passwort ist falsch.
refusal-unknown-guest-key = Dieser Gastschlüssel ist ungültig.
refusal-unknown-passkey = Dieser Passkey wurde nicht akzeptiert. Vielleicht wurde er aus dem Konto entfernt.
refusal-invalid-code = Dieser Code ist falsch oder wurde schon verwendet.
refusal-expired-challenge = Diese Anmeldung ist abgelaufen. Bitte beginne von vorn.
refusal-email-not-verified = Bestätige deine E-Mail-Adresse, bevor du dich anmeldest.
refusal-account-deleted = Dieses Konto wurde gelöscht. Es lässt sich noch wiederherstellen.
refusal-unknown-identity = Zu dieser Identität gibt es kein Konto.
refusal-identity-taken = Diese Identität gehört zu einem anderen Konto.
refusal-already-linked = Dieses Konto hat bei diesem Anbieter eine andere Identität.
refusal-invalid-link-token = Das link_token gehört zu keiner aktiven Sitzung.
refusal-invalid-platform-token = Der Nachweis der Plattform ist falsch, abgelaufen oder für ein anderes Spiel bestimmt.
refusal-spent-platform-token = Dieser Nachweis wurde schon verwendet. Fordere bei der Plattform einen neuen an.
refusal-platform-away = Die Plattform ist gerade nicht erreichbar. Bitte versuche es gleich erneut.
refusal-platform-misconfigured = Die Plattform akzeptiert diesen Server nicht. Das muss der Serverbetreiber beheben.
refusal-invalid-ticket = Dieses Ticket ist falsch, abgelaufen oder für einen anderen Server bestimmt, oder das zugehörige Konto hat keinen Zugang.
refusal-invalid-link = Dieser Link ist ungültig. Vielleicht wurde er schon verwendet oder abgeschnitten.
refusal-expired-link = Dieser Link oder Code ist abgelaufen.
refusal-wrong-verification-code = Dieser Code ist falsch, oder es gab zu viele Versuche. Du kannst einen neuen anfordern.
refusal-address-frozen = Die Adresse dieses Kontos kann derzeit nicht geändert werden.
refusal-unknown-device-code = Dieser Code ist falsch oder abgelaufen. Vergleiche ihn mit dem auf deinem Gerät.
refusal-invalid-refresh-token = Dieses Refresh-Token ist ungültig. Melde dich erneut an.
refusal-invalid-access-token = Dieses Access-Token gilt nicht mehr oder wurde hier keiner App ausgestellt.
refusal-invalid-client = Der Client ist unbekannt, oder sein Secret ist falsch.
refusal-unauthorized-grant = Dieser Grant ist für diesen Client nicht freigegeben.
refusal-invalid-scope = Nicht alle angefragten Scopes sind für diesen Client freigegeben.
refusal-no-client = Gib ID und Secret eines Clients per HTTP Basic an oder sein Access-Token.
refusal-provider-not-given = Dieser Client darf keine Identitäten dieses Anbieters bestätigen.
refusal-staff-account = Bei Konten von Mods oder Admins ist das nicht möglich.
refusal-admins-ban = Diese Sperre oder Einschränkung stammt von einem Admin. Nur Admins können sie aufheben oder verkürzen.
refusal-unauthenticated = Du bist nicht angemeldet.
refusal-forbidden = Dein Konto ist dazu nicht berechtigt.
refusal-play-only-session = Dieses Gerät ist nur zum Spielen angemeldet.
refusal-cross-origin = Diese Anfrage kam von einer anderen Website und wurde daher abgelehnt.
refusal-two-factor-required = Admins und Mods müssen sich mit zwei Faktoren anmelden: per Authenticator-Code oder Passkey.
refusal-reauthentication-required = Bestätige, dass du es bist: Gib dein aktuelles Passwort ein oder melde dich erneut an.
refusal-incorrect-password = Das ist nicht dein aktuelles Passwort.
refusal-already-enabled = Der Zwei-Faktor-Schutz ist bereits aktiviert.
refusal-not-enabled = Der Zwei-Faktor-Schutz ist nicht eingerichtet.
refusal-last-admin = Das ist das letzte Admin-Konto. Ernenne zuerst jemand anderen zum Admin.
refusal-last-way-in = Das ist der einzige Zugang zum Konto. Füge zuerst einen weiteren hinzu.
refusal-passkeys-unavailable = Für Passkeys muss die Website über https mit einem Domainnamen oder auf localhost laufen.
refusal-not-found = Hier gibt es nichts.
refusal-idempotency-key-reused = Dieser Idempotency-Key wurde schon für eine andere Anfrage verwendet.
refusal-cursor-expired = Die Ereignisse nach diesem Cursor sind nicht mehr alle gespeichert. Lies die Konten neu ein und fahre ab jetzt fort.
refusal-busy = Der Server ist stark ausgelastet. Bitte versuche es gleich erneut.
refusal-method-not-allowed = Diese Adresse unterstützt diese Methode nicht.
refusal-timed-out = Die Übertragung der Anfrage hat zu lange gedauert.
refusal-insufficient-scope = Dafür ist der Scope { $scope } nötig.
refusal-insufficient-balance = Damit würde der Wert von { $name } unter null fallen.
refusal-entitlement-overflow = Damit würde der Wert von { $name } zu groß zum Speichern.
refusal-entitlement-expires = Zu { $name } kann nichts hinzugefügt werden, solange der Wert befristet ist.
refusal-rate-limited = Zu viele Versuche. Versuche es { $wait } erneut.
refusal-account-locked = Dieses Konto ist nach zu vielen fehlgeschlagenen Anmeldungen blockiert. Versuche es { $wait } erneut oder setze das Passwort zurück.
refusal-code-login-closed = Zu viele falsche Codes. Melde dich anders an oder versuche es { $wait } erneut.
refusal-malformed = Die Anfrage ist nicht lesbar: { $cause }.
refusal-not-json = Der Body ist kein gültiges JSON: { $cause }.
refusal-wrong-content-type = Der Content-Type muss { $wanted } sein.
refusal-too-large = Die Anfrage ist größer als { $limit } KiB.
refusal-banned-until = Dieses Konto ist bis zum { $end } gesperrt. Grund: { $reason }
refusal-banned = Dieses Konto ist dauerhaft gesperrt. Grund: { $reason }
refusal-captcha-failed = Die Prüfung, ob du ein Mensch bist, ist fehlgeschlagen. Bitte versuche es erneut.
refusal-captcha-away = Wir können gerade nicht prüfen, ob du ein Mensch bist. Bitte versuche es gleich erneut.
refusal-wrong-login-code = Dieser Code ist falsch, abgelaufen oder wurde schon verwendet.
refusal-outage = Der Dienst ist vorübergehend nicht verfügbar. Bitte versuche es gleich erneut.
refusal-fault = Bei uns ist etwas schiefgelaufen. Bitte versuche es erneut.
refusal-unreadable = Die Anfrage ist nicht lesbar.
refusal-borrowed-game = Dieses Spiel lässt sich nicht mit einem geliehenen Exemplar spielen.
refusal-steam-ban = Dieses Steam-Konto ist für dieses Spiel gesperrt.
refusal-cause-cut-short = Ihr Body ist unvollständig
refusal-cause-not-an-object = Ihr Body muss ein JSON-Objekt sein

reason-required = Dies ist ein Pflichtfeld.
reason-nul = NUL-Zeichen sind nicht erlaubt.
reason-misfit = Dieser Wert passt nicht: { $cause }.
reason-name-reserved = Dieser Name ist reserviert. Bitte wähle einen anderen.
reason-username-length = Verwende { $min } bis { $max } Zeichen.
reason-username-characters = Verwende nur Buchstaben, Ziffern, Bindestriche, Unterstriche und Punkte.
reason-control-characters = Steuerzeichen und Zeichen für die Schreibrichtung sind nicht erlaubt.
reason-display-name-length = Verwende { $min } bis { $max } Zeichen oder lass das Feld leer.
reason-email-length = Eine E-Mail-Adresse hat höchstens { $max } Zeichen.
reason-email = Gib eine E-Mail-Adresse wie name@example.org ein.
reason-not-an-address = Gib eine E-Mail-Adresse ein, zum Beispiel name@example.org.
reason-same-address = Das ist bereits deine Adresse.
reason-passwords-differ = Die beiden Passwörter stimmen nicht überein.
reason-password-short = Verwende mindestens { $min } Zeichen.
reason-password-long = Verwende höchstens { $max } Zeichen. Dieses Passwort hat { $length }.
reason-password-nul = Ein Passwort darf kein NUL-Zeichen enthalten.
reason-password-lacks = Verwende auch { $classes }.
reason-password-personal = Verwende weder deinen Benutzernamen noch deine E-Mail-Adresse oder den Namen der Website als Passwort.
reason-password-common = Dieses Passwort ist zu verbreitet und würde als eines der ersten erraten.
reason-password-breached = Dieses Passwort ist in einem Datenleck aufgetaucht und wird bei Angriffen ausprobiert. Wähle ein anderes.
reason-same-password = Das ist dein aktuelles Passwort. Wähle ein anderes.
reason-terms = Akzeptiere die Nutzungsbedingungen, um fortzufahren.
reason-terms-outdated = Die Nutzungsbedingungen haben sich inzwischen geändert. Lies sie noch einmal.
reason-language = Wähle eine dieser Sprachen: { $tags }.
reason-too-many-passkeys = Ein Konto kann höchstens { $max ->
        [one] einen Passkey
       *[other] { $max } Passkeys
    } haben. Entferne zuerst einen.
reason-passkey-expired = Das Hinzufügen des Passkeys hat zu lange gedauert. Bitte beginne von vorn.
reason-passkey-refused = Dieser Passkey wurde nicht akzeptiert: { $cause }.
reason-passkey-in-use = Dieser Passkey wird bereits verwendet.
reason-not-a-passkey = Das sind keine WebAuthn-Anmeldedaten: { $cause }.
reason-passkey-name = Verwende eine Zeile mit 1 bis { $max } Zeichen.
reason-no-identifier = Gib einen Benutzernamen oder eine E-Mail-Adresse an.
reason-no-token = Gib ein Token an oder eine E-Mail-Adresse und einen Code.
reason-guest-key-with-cookie = Mit dem Cookie verwahrt der Browser den Schlüssel.
reason-guest-key = Erzeuge { $length } Zeichen (Buchstaben und Ziffern) aus einer sicheren Zufallsquelle.
reason-too-many-players = Frage höchstens { $max ->
        [one] ein Konto
       *[other] { $max } Konten
    } ab.
reason-audience-length = Gib den Spielserver mit 1 bis { $max } Zeichen an.
reason-audience-own = Ein Ticket kann nicht für diese API ausgestellt werden.
reason-audience-unlisted = Das ist kein Server des Spiels: Er steht nicht in GWAR_TICKET_AUDIENCES.
reason-audience-app = Ein Ticket kann nicht für eine App ausgestellt werden, da sie es für ein ID-Token halten würde.

rule-class-upper = einen Großbuchstaben
rule-class-lower = einen Kleinbuchstaben
rule-class-digit = eine Ziffer
rule-class-symbol = ein Sonderzeichen
rule-includes = Enthält { $class }
rule-length = { $min } bis { $max } Zeichen
rule-uncommon = Nicht verbreitet und nicht dein Name
rule-username = { $min } bis { $max } Zeichen: Buchstaben, Ziffern, Bindestriche, Unterstriche oder Punkte.

accepted-email-change = Sieh im Postfach der neuen Adresse nach der Bestätigungs-E-Mail.
accepted-reset = Falls diese Adresse zu einem Konto gehört, ist ein Link unterwegs.
accepted-verification = Falls diese Adresse noch bestätigt werden muss, ist eine neue E-Mail unterwegs.
accepted-sign-up = Sieh in dein Postfach, um die Registrierung abzuschließen.
accepted-login-code = Falls dies die bestätigte Adresse eines Kontos ist, ist ein Code unterwegs.

headline-forbidden = Hier geht es nicht weiter
headline-not-found = Seite nicht gefunden
headline-timeout = Das hat zu lange gedauert
headline-too-large = Das ist zu groß zum Senden
headline-too-fast = Nicht so schnell
headline-outage = Gleich wieder da
headline-fault = Etwas ist schiefgelaufen
headline-other = Das hat nicht geklappt

flash-deleted = Dein Konto wurde gelöscht. Melde dich { $within } an, um es wiederherzustellen.
flash-device-id-removed = Dieses Gerät kann sich nicht mehr automatisch anmelden.
flash-address-kept = Deine Adresse bleibt unverändert.
flash-check-new-address = Sieh im Postfach dieser Adresse nach, um sie zu bestätigen.
flash-passkey-added = Dein Passkey wurde hinzugefügt.
flash-passkey-renamed = Der Passkey wurde umbenannt.
flash-passkey-removed = Der Passkey wurde entfernt.
flash-password-set = Dein neues Passwort ist gespeichert. Deine anderen Geräte wurden abgemeldet.
flash-address-change-cancelled = Die ausstehende Änderung deiner E-Mail-Adresse wurde abgebrochen.
flash-contributor = Du gehörst jetzt zu den Mitwirkenden. Danke!
flash-profile-saved = Dein Profil wurde gespeichert.
flash-password-reset = Dein Passwort wurde geändert. Melde dich mit dem neuen an.
flash-ways-dropped = Passkeys und verknüpfte Anbieter wurden entfernt, da diese Adresse nie bestätigt worden war.
flash-ways-left = Weitere Zugänge zum Konto: { $ways }. Entferne auf der nächsten Seite alle, die nicht dir gehören.
way-passkeys = { $count ->
        [one] ein Passkey
       *[other] { $count } Passkeys
    }
way-reset-mail = Zurücksetzen per E-Mail an { $address }
flash-session-ended = Das Gerät wurde abgemeldet.
flash-session-gone = Diese Sitzung war bereits beendet.
flash-others-ended = Alle deine anderen Geräte wurden abgemeldet.
flash-all-ended = Du hast dich überall abgemeldet.
flash-two-factor-on = Der Zwei-Faktor-Schutz ist aktiviert.
flash-two-factor-off = Der Zwei-Faktor-Schutz ist deaktiviert.
flash-codes-renewed = Du hast neue Backup-Codes. Die alten gelten nicht mehr.
recovery-codes-file = Backup-Codes für { $name } bei { $site }. Jeder gilt nur einmal.
flash-verified = { $address } ist jetzt die bestätigte Adresse von { $name }.
flash-disowned = { $address } wurde aus dem Konto { $name } entfernt.
flash-mail-sent = Eine neue E-Mail ist unterwegs.
flash-mail-maybe-sent = Falls diese Adresse noch bestätigt werden muss, ist eine neue E-Mail unterwegs.
flash-restored = Willkommen zurück. Dein Konto wurde wiederhergestellt.
flash-upgrade-waits = Bestätige deine E-Mail-Adresse, dann funktioniert dein Passwort.
flash-upgraded = Du hast jetzt ein vollwertiges Konto mit deinem ganzen Fortschritt.
flash-nearly-there = Fast geschafft. Bestätige deine Adresse und melde dich dann an.
flash-signed-out = Du hast dich abgemeldet.
flash-linked = { $provider } ist jetzt verknüpft.
flash-unlinked = { $provider } ist nicht mehr verknüpft.
flash-provider-cancelled = Die Anmeldung mit { $provider } wurde abgebrochen.
flash-upgraded-by-provider = Du hast jetzt ein vollwertiges Konto mit deinem ganzen Fortschritt. In deinem Profil kannst du einen Benutzernamen wählen.
flash-app-disconnected = { $app } wurde getrennt.
flash-app-gone = Diese App war bereits getrennt.
flash-app-sign-in = Melde dich an, um zu { $app } zu gelangen.
flash-app-sign-up = Erstelle ein Konto, um zu { $app } zu gelangen.
flash-app-needs-account = Für { $app } brauchst du ein vollwertiges Konto.
flash-app-needs-verification = Für { $app } brauchst du ein vollwertiges Konto. Bestätige deine Adresse, um die Einrichtung abzuschließen.
flash-app-other-account = { $app } erwartet ein anderes deiner Konten.
flash-app-sign-in-again = { $app } bittet dich, dich erneut anzumelden.
flash-device-approved = Zugelassen. Du kannst zu { $app } zurückkehren.
flash-device-denied = Abgelehnt. { $app } wurde nicht angemeldet.

app-request-unknown-client = Die App, die dich hierher geschickt hat, ist dieser Website nicht bekannt: Ihre client_id fehlt oder ist falsch.
app-request-redirect = Die App will dich an eine Adresse weiterleiten, die sie nicht registriert hat: Ihre redirect_uri fehlt oder ist falsch.
app-request-expired = Diese Anmeldung ist abgelaufen. Geh zurück zur App und beginne von vorn.
app-request-too-long = Die Anfrage der App ist länger als 6.000 Zeichen.
app-request-repeated = Die App hat einen Parameter mehrfach angegeben.
app-request-foreign-hint = Der id_token_hint der App wurde ihr nicht hier ausgestellt.
app-request-anonymous = Die App hat sich weder per id_token_hint noch per client_id ausgewiesen.
app-request-logout-redirect = Die App hat ihre post_logout_redirect_uri nicht registriert.

scope-open-id = dich wiedererkennen, wenn du zurückkommst
scope-profile = deinen Benutzernamen, deinen Anzeigenamen und dein Bild sehen
scope-email = deine E-Mail-Adresse sehen, sofern du sie bestätigt hast
scope-game = deine Rolle, deinen Besitz im Spiel und etwaige Einschränkungen sehen
scope-play = in deinem Namen spielen, bis du sie trennst, und dein Konto samt bestätigter E-Mail-Adresse sehen
scope-offline = diesen Zugriff behalten, während du weg bist

event-registered = Konto erstellt
event-guest-upgraded = Gastkonto in vollwertiges Konto umgewandelt
event-guest-merged = Gastkonto mit diesem Konto zusammengeführt
event-login = Angemeldet
event-login-failed = Anmeldung fehlgeschlagen
event-login-refused = Anmeldung abgelehnt
event-locked = Nach fehlgeschlagenen Anmeldungen blockiert
event-unlocked = Blockierung aufgehoben
event-logout = Abgemeldet
event-session-ended = Sitzung beendet
event-sessions-ended = Sitzungen beendet
event-refresh-token-reused = Sitzung beendet, weil ein Refresh-Token zweimal verwendet wurde
event-code-reused = Sitzung beendet, weil der Code einer App zweimal verwendet wurde
event-device-approved = Gerät zugelassen
event-device-denied = Gerät abgelehnt
event-app-allowed = App-Zugriff erlaubt
event-app-revoked = App getrennt
event-email-verified = E-Mail-Adresse bestätigt
event-email-change-requested = Änderung der E-Mail-Adresse angefordert
event-email-changed = E-Mail-Adresse geändert
event-email-disowned = E-Mail-Adresse von der Person entfernt, der sie gehört
event-password-changed = Passwort geändert
event-reset-requested = Zurücksetzen des Passworts angefordert
event-password-reset = Passwort zurückgesetzt
event-profile-changed = Profil geändert
event-totp-enabled = Zwei-Faktor-Schutz aktiviert
event-totp-disabled = Zwei-Faktor-Schutz deaktiviert
event-recovery-code-used = Backup-Code verwendet
event-recovery-codes-renewed = Backup-Codes erneuert
event-passkey-added = Passkey hinzugefügt
event-passkey-renamed = Passkey umbenannt
event-passkey-removed = Passkey entfernt
event-provider-linked = Anbieter verknüpft
event-provider-unlinked = Anbieter getrennt
event-device-id-removed = Früheres Gerät entfernt
event-terms-accepted = Nutzungsbedingungen akzeptiert
event-data-exported = Daten heruntergeladen
event-deleted = Konto gelöscht
event-restored = Konto wiederhergestellt
event-role-changed = Rolle geändert
event-entitlements-changed = Freischaltungen geändert
event-banned = Gesperrt
event-unbanned = Sperre aufgehoben
event-restricted = Eingeschränkt
event-unrestricted = Einschränkung aufgehoben
event-renamed = Vom Team umbenannt
event-updated-by-import = Aus dem früheren System aktualisiert

detail-password = Passwort
detail-passkey = Passkey
detail-guest = Gast
detail-device = Gerät
detail-device-id = Geräte-ID
detail-mailed-code = Code per E-Mail
detail-second-factor = zweiter Faktor
detail-banned = gesperrt
detail-all = alle
detail-all-others = alle anderen
detail-display-name = Anzeigename
detail-ways-removed = Passkeys und Anbieter entfernt
detail-username = Benutzername von { $old } zu { $new }
detail-role = von { $old } zu { $new }
detail-as-role = als { $role }
detail-until = { $reason } (bis { $end })
actor-system = Automatisch
actor-moderator = Die Moderation
actor-game = Das Spiel
actor-admin = Ein Admin
device-name = { $browser } unter { $system }
device-name-unknown = Unbekanntes Gerät
device-name-earlier = Früheres Gerät

role-guest = Gast
role-user = Mitglied
role-contributor = Mitwirkende Person
role-moderator = Mod
role-admin = Admin
entitlement-patron_tier = Supporter-Stufe
entitlement-character_slots = Charakterplätze
entitlement-bank_slots = Bankplätze
entitlement-marketplace_slots = Angebotsplätze im Markt
restriction-chat = Chat
restriction-trade = Handel

language-label = Sprache
language-about = Für diese Seiten, unsere E-Mails und die Meldungen in deinem Spiel.
language-automatic = Wie im Browser oder Spiel
language-save = Sprache speichern

terms-footer-terms = Nutzungsbedingungen
terms-footer-privacy = Datenschutz
terms-footer-support = Support
terms-accept = Ich akzeptiere die { $terms }.
terms-accept-privacy = Ich akzeptiere die { $terms } und habe die { $privacy } gelesen.
terms-accept-age = Ich bin mindestens { $age ->
        [one] { $age } Jahr
       *[other] { $age } Jahre
    } alt und akzeptiere die { $terms }.
terms-accept-age-privacy = Ich bin mindestens { $age ->
        [one] { $age } Jahr
       *[other] { $age } Jahre
    } alt, akzeptiere die { $terms } und habe die { $privacy } gelesen.
terms-link-terms = Nutzungsbedingungen
terms-link-privacy = Datenschutzerklärung
terms-title = Bedingungen akzeptieren
terms-intro = Bitte lies und akzeptiere die Nutzungsbedingungen von { $site }, bevor du fortfährst.
terms-intro-changed = Die Nutzungsbedingungen von { $site } haben sich geändert. Bitte lies und akzeptiere sie, um fortzufahren.
terms-submit = Akzeptieren und weiter
terms-decline = Meine Daten herunterladen oder löschen

code-login-offer = Code per E-Mail senden
code-login-title = Mit Code anmelden
code-login-intro = Gib die bestätigte Adresse deines Kontos ein, und wir senden dir einen Code. Du brauchst kein Passwort.
code-login-send = Code senden
code-login-sent = Falls { $address } die bestätigte Adresse eines Kontos ist, ist ein Code unterwegs. Er gilt { $lifetime } und nur einmal.
code-login-field = 8-stelliger Code
code-login-hint = Keine neue E-Mail? Sieh im Spam-Ordner nach oder verwende den Code aus unserer letzten E-Mail.
code-login-again = Erneut anfordern

captcha-needs-script = Dieses Formular braucht JavaScript, um zu prüfen, ob du ein Mensch bist.

mail-or-code = Oder gib diesen Code ein:
mail-label = { $label }:
mail-verification-subject = Bestätige deine E-Mail-Adresse für { $site }
mail-verification-text = Diese Adresse wurde für das Konto { $name } bei { $site } angegeben. Bitte bestätige, dass sie dir gehört.
mail-verification-button = E-Mail-Adresse bestätigen
mail-verification-note = Link und Code gelten { $lifetime } und nur einmal. Ist das nicht dein Konto, öffne den Link und wähle „Das war ich nicht“, um deine Adresse daraus zu entfernen.
mail-reset-subject = Setze dein Passwort für { $site } zurück
mail-reset-text = Jemand möchte das Passwort des Kontos { $name } bei { $site } zurücksetzen.
mail-reset-button = Neues Passwort wählen
mail-reset-note = Der Link gilt { $lifetime } und nur einmal. Hast du ihn nicht angefordert, ignoriere diese E-Mail: Dein Passwort bleibt unverändert.
mail-in-use-subject = Du hast schon ein Konto bei { $site }
mail-in-use-text = Jemand wollte diese Adresse für ein anderes Konto verwenden. Sie gehört bereits zum Konto { $name }.
mail-in-use-advice = Wenn du das warst, melde dich mit diesem Konto an. Falls du dein Passwort vergessen hast, kannst du ein neues wählen.
mail-in-use-button = Passwort zurücksetzen
mail-in-use-note = Wenn du das nicht warst, musst du nichts tun. Dein Konto ist unverändert.
mail-login-code-subject = Dein Anmeldecode für { $site }
mail-login-code-text = Gib diesen Code ein, um dich mit dem Konto { $name } bei { $site } anzumelden.
mail-login-code-note = Der Code gilt { $lifetime } und nur einmal. Gib ihn niemandem weiter: Wir werden dich nie danach fragen. Hast du ihn nicht angefordert, ignoriere diese E-Mail.

notice-subject = { $site }: { $subject }
notice-about = Es geht um dein Konto { $name } bei { $site }.
notice-when-where = Am { $when }. Gerät: { $device }, IP-Adresse: { $address }.
notice-when = Am { $when }.
notice-when-game = Am { $when }, über das Spiel.
notice-when-moderator = Am { $when }, durch die Moderation.
notice-when-admin = Am { $when }, durch einen Admin.
notice-button-restore = Anmelden und wiederherstellen
notice-button-profile = Profil ansehen
notice-button-devices = Geräte prüfen
notice-button-security = Sicherheitseinstellungen prüfen
notice-unexpected = Falls das für dich unerwartet kommt, wende dich an das Team des Spiels.
notice-if-you = Wenn du das warst, musst du nichts tun.
notice-remedy-team = Falls nicht, wende dich sofort an das Team des Spiels.
notice-remedy-two-factor = Falls nicht, wende dich sofort an das Team des Spiels. Nur das Team kann den Schutz ohne den neuen Code deaktivieren.
notice-remedy-remove = Falls nicht, melde dich an, entferne diesen Zugang in deinen Sicherheitseinstellungen und ändere dann dein Passwort. Ein neues Passwort allein macht ihn nicht ungültig.
notice-remedy-codes = Falls nicht, setze dein Passwort mit einem Code aus deiner Authenticator-App zurück und erstelle dann neue Backup-Codes. Hast du die App nicht, wende dich an das Team des Spiels.
notice-remedy-mailbox = Falls nicht, liest womöglich jemand deine E-Mails mit. Sichere dein Postfach ab und setze dann dein Passwort über die Anmeldeseite erneut zurück.
notice-remedy-restore = Falls nicht, setze dein Passwort über die Anmeldeseite zurück und melde dich dann an, um das Konto wiederherzustellen.
notice-remedy-reset = Falls nicht, setze dein Passwort sofort über die Anmeldeseite zurück. Melde dich dann an und entferne in deinen Sicherheitseinstellungen alle Zugänge, die nicht dir gehören.
notice-new-browser-subject = Neue Anmeldung bei deinem Konto
notice-new-browser = Es gab eine Anmeldung über einen neuen Browser oder ein neues Gerät.
notice-password-changed-subject = Dein Passwort wurde geändert
notice-password-changed = Dein Passwort wurde geändert, und deine anderen Sitzungen wurden beendet.
notice-password-reset-subject = Dein Passwort wurde zurückgesetzt
notice-email-change-requested-subject = Deine E-Mail-Adresse wird geändert
notice-email-change-requested = Deine E-Mail-Adresse wird in { $address } geändert, sobald die neue Adresse bestätigt ist.
notice-email-changed-subject = Deine E-Mail-Adresse wurde geändert
notice-email-changed = Die E-Mail-Adresse deines Kontos lautet jetzt { $address }.
notice-totp-enabled-subject = Zwei-Faktor-Schutz aktiviert
notice-totp-enabled = Der Zwei-Faktor-Schutz wurde aktiviert.
notice-totp-disabled-subject = Zwei-Faktor-Schutz deaktiviert
notice-totp-disabled = Der Zwei-Faktor-Schutz wurde deaktiviert.
notice-codes-renewed-subject = Neue Backup-Codes
notice-codes-renewed = Dein Konto hat neue Backup-Codes. Die alten gelten nicht mehr.
notice-code-used-subject = Ein Backup-Code wurde verwendet
notice-code-used = Einer deiner Backup-Codes wurde verwendet.
notice-passkey-added-subject = Ein Passkey wurde hinzugefügt
notice-passkey-added = Deinem Konto wurde ein Passkey hinzugefügt.
notice-passkey-removed-subject = Ein Passkey wurde entfernt
notice-passkey-removed = Aus deinem Konto wurde ein Passkey entfernt.
notice-provider-linked-subject = Ein Anmeldeanbieter wurde verknüpft
notice-provider-linked = Die Anmeldung ist jetzt auch mit { $provider } möglich.
notice-provider-unlinked-subject = Ein Anmeldeanbieter wurde getrennt
notice-provider-unlinked = Die Anmeldung mit { $provider } ist nicht mehr möglich.
notice-device-id-removed-subject = Ein früheres Gerät wurde entfernt
notice-device-id-removed = Eines deiner früheren Geräte kann sich nicht mehr automatisch anmelden.
notice-renamed-subject = Dein Name wurde geändert
notice-deleted-subject = Dein Konto wurde gelöscht
notice-deleted = Dein Konto wurde gelöscht. Du kannst es wiederherstellen, indem du dich { $within } anmeldest. Danach wird es endgültig entfernt.
notice-restored-subject = Dein Konto wurde wiederhergestellt
notice-restored = Dein Konto wurde wiederhergestellt und wird nicht entfernt.
notice-renamed-username = Dein Benutzername lautet jetzt { $name }. Du kannst dich weiterhin mit dem alten anmelden.
notice-renamed-display-name = Dein Anzeigename lautet jetzt { $name }.
notice-renamed-no-display-name = Dein Anzeigename wurde entfernt.
notice-password-reset = Dein Passwort wurde zurückgesetzt, und alle deine Sitzungen wurden beendet.
notice-ways-dropped = Die Passkeys und verknüpften Anbieter deines Kontos wurden entfernt, weil sie vor der Bestätigung dieser Adresse hinzugefügt worden waren.
notice-ways-left = Weitere Zugänge zum Konto: { $ways }. Melde dich an und entferne alle, die nicht dir gehören.
