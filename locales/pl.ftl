### Polish. Form of address: ty.
### Made by a language model from en.ftl, and not reviewed by a native speaker.
### To correct a phrase without a rebuild, put its line in pl.ftl in the folder that GWAR_LOCALES_DIR names, and restart.

field-email = E-mail
field-username = Nazwa użytkownika
field-display-name = Nazwa wyświetlana
field-password = Hasło
field-your-password = Twoje hasło
field-new-password = Nowe hasło
field-confirm-password = Powtórz hasło
field-invite = Kod zaproszenia
field-six-digits = 6-cyfrowy kod
field-second-factor = Kod z aplikacji lub kod zapasowy
field-optional = (opcjonalnie)
action-cancel = Anuluj
action-continue = Kontynuuj
action-sign-in = Zaloguj się
action-sign-out = Wyloguj się
action-stay-signed-in = Nie wylogowuj
action-back-to-sign-in = Wróć do logowania
action-go-to-account = Przejdź do konta
action-create-account = Załóż konto
action-change-password = Zmień hasło
action-keep-progress = Zachowaj postępy
action-play-as-guest = Graj jako gość
action-use-another-account = Użyj innego konta
action-new-link = Poproś o nowy link
action-new-mail = Wyślij nową wiadomość
action-verify = Potwierdź
action-remove = Usuń
action-deny = Odmów
inbox-title = Sprawdź pocztę
sign-out-title = Wylogowanie
already-playing = Już grasz?
ways-or = lub
signed-in-as = Zalogowano jako { $name }.
last-used = Ostatnie użycie: { $time }

nav-skip = Przejdź do treści
nav-label = Konto
nav-overview = Przegląd
nav-profile = Profil
nav-security = Zabezpieczenia
nav-two-factor = 2FA
nav-devices = Urządzenia
nav-data = Moje dane
nav-admin = Administracja
nav-moderation = Moderacja

password-reveal = Pokaż: { $label }
password-strength = Siła hasła
password-very-weak = Bardzo słabe
password-weak = Słabe
password-fair = Średnie
password-good = Dobre
password-strong = Silne
password-rule-met = Spełniono:
password-rule-unmet = Nie spełniono:
password-match = Hasła są zgodne.
password-mismatch = Hasła nie są jeszcze zgodne.

error-status = Błąd { $status }
error-no-page = Pod tym adresem nie ma strony. Adres może zawierać błąd albo strona została przeniesiona.
error-set-up-two-factor = Skonfiguruj weryfikację dwuetapową
error-sign-in-again = Zaloguj się ponownie
error-quote = Jeśli problem się powtarza, podaj w zgłoszeniu:

login-title = Logowanie
login-confirm-title = Potwierdź, że to Ty
login-confirm-intro = Ta czynność wymaga ponownego zalogowania się jako { $username }. Zaraz potem wrócisz w to samo miejsce.
login-intro-app = Po zalogowaniu od razu wrócisz do aplikacji.
login-intro = Gra już czeka.
login-session-ended = Twoja sesja dobiegła końca. Zaloguj się, aby wrócić w to samo miejsce.
login-username = Nazwa użytkownika lub e-mail
login-remember = Zapamiętaj mnie
login-forgot = Nie pamiętasz hasła?
login-go-back = Wróć
login-new-here = Pierwszy raz tutaj?
login-register = Załóż konto
ways-passkey = Zaloguj się kluczem dostępu
ways-continue-as-guest = Kontynuuj jako gość
ways-provider = Kontynuuj przez { $provider }

challenge-code-heading = Wpisz kod
challenge-code-intro = Konto { $username } jest chronione weryfikacją dwuetapową.
challenge-code-authenticator = Kod z aplikacji
challenge-code-recovery = Kod zapasowy
challenge-code-recovery-hint = Jeden z zapisanych przez Ciebie kodów. Każdy działa tylko raz.
challenge-code-use-app = Użyj aplikacji uwierzytelniającej
challenge-code-lost-phone = Nie masz telefonu?
challenge-code-use-recovery = Użyj kodu zapasowego

challenge-email-title = Najpierw potwierdź e-mail
challenge-email-intro = Logowanie na konto { $username } wymaga potwierdzonego adresu. Sprawdź go i w razie potrzeby popraw, a wyślemy nową wiadomość.
challenge-email-have-mail = Masz już wiadomość?
challenge-email-enter-code = Wpisz kod
challenge-invite-title = Potrzebujesz nowego zaproszenia
challenge-invite-intro = Zaproszenie użyte do założenia konta { $username } zostało wykorzystane lub wycofane. Twoje konto na Ciebie czeka.
restore-title = Przywracanie konta
restore-heading = Przywrócić konto?
restore-intro = Konto { $username } zostało usunięte i { $date } zniknie bezpowrotnie. Do tego czasu możesz je przywrócić w niezmienionym stanie.
restore-submit = Przywróć moje konto
restore-new-guest = Zacznij jako nowy gość
restore-leave = Nie przywracaj

register-title = Zakładanie konta
register-heading = Załóż konto
register-intro = To zajmie tylko chwilę.
register-intro-invite = Do gry { $site } można dołączyć tylko z zaproszeniem.

guest-invite-title = Graj jako gość
guest-invite-intro = Do gry { $site } można dołączyć tylko z zaproszeniem, także jako gość.
guest-upgrade-title = Zachowaj swoje postępy
guest-upgrade-intro = Zmień konto gościa w pełne konto. Zachowasz wszystko, co udało Ci się zdobyć, i zagrasz na dowolnym urządzeniu.
guest-upgrade-have-account = Masz pełne konto?
guest-upgrade-not-now = Nie teraz
guest-link-intro = Gra skierowała Cię tutaj, aby zmienić konto gościa { $name } w pełne konto.
guest-warning = Grasz jako gość, więc Twoje postępy są dostępne tylko w tej przeglądarce. Po wyczyszczeniu plików cookie przepadną na zawsze.
guest-notice-heading = Grasz jako gość
guest-notice-text = Aby z tego korzystać, zmień konto gościa w pełne konto. Zachowasz wszystkie postępy.

sign-out-heading = Chcesz się wylogować?
sign-out-anyway = Wyloguj się mimo to
sign-out-done = Wylogowano
sign-out-of-site = Chcesz się wylogować z gry { $site }?
sign-out-no-way-back = Nie możemy przekierować Cię z powrotem do aplikacji. { $flaw }

setback-title = Logowanie przez { $provider }
setback-expired-heading = Ta próba logowania wygasła
setback-expired = Logowanie trwało zbyt długo, już się zakończyło albo zaczęło się w innej przeglądarce.
setback-unavailable-heading = { $provider } nie odpowiada
setback-unavailable = Logowanie przez { $provider } jest teraz niemożliwe. To nie Twoja wina i nic się nie zmieniło. Spróbuj za chwilę.
setback-unconfirmed-heading = Nie udało się
setback-unconfirmed = Serwis { $provider } nie zdołał potwierdzić Twojej tożsamości. Nic się nie zmieniło.
setback-linked-elsewhere-heading = Konto jest już używane
setback-linked-elsewhere = To konto { $provider } jest połączone z innym kontem u nas. Aby na nie przejść, wyloguj się i kontynuuj przez { $provider }.
setback-already-linked-heading = Połączono już inne konto
setback-already-linked = Z Twoim kontem jest już połączone inne konto { $provider }. Najpierw je odłącz.
setback-other-account-heading = To inne konto
setback-other-account = To konto { $provider } nie jest połączone z kontem, z którego teraz korzystasz.
setback-retry = Spróbuj ponownie
setback-another-way = Zaloguj się inaczej
setback-back = Wróć do konta

sign-up-title = Wybierz nazwę użytkownika
sign-up-intro = Serwis { $provider } potwierdził Twoją tożsamość. Jeszcze jeden krok i gotowe.
sign-up-guest = Grasz jako gość { $username }. Te postępy nie przejdą na nowe konto.
sign-up-email-in-use = Twój adres e-mail jest już u nas przypisany do konta. Jeśli to Twoje konto, zaloguj się i połącz je z kontem { $provider }. Jeśli przejdziesz dalej, założysz osobne konto bez tego adresu.
sign-up-use-that-account = Zaloguj się na tamto konto
sign-up-display-name-hint = Widzą ją inni gracze. Zostaw pole puste, aby używać nazwy użytkownika.
sign-up-email-vouched = Twoim adresem e-mail będzie { $address }.
sign-up-email-to-verify = Na adres { $address } wyślemy wiadomość z prośbą o jego potwierdzenie.
sign-up-link-instead = Zaloguj się i połącz konto { $provider }

verify-title = Potwierdź e-mail
verify-code-intro = Otwórz link z naszej wiadomości lub wpisz tutaj podany w niej kod.
verify-code-intro-address = Otwórz link z wiadomości wysłanej na adres { $address } lub wpisz tutaj podany w niej kod.
verify-submit = Potwierdź adres e-mail
verify-later = Zrobię to później
verify-correct-address = Popraw adres
verify-no-mail = Nie ma wiadomości?
verify-send-new = Wyślij nową
verify-link-intro = Potwierdź, że { $address } to adres Twojego konta { $username }.
verify-replaced-heading = Ten link zastąpiono nowszym
verify-replaced = Aby potwierdzić adres { $address } dla konta { $username }, użyj naszej najnowszej wiadomości.
verify-withdrawn-heading = Ten link został wycofany
verify-withdrawn = Konto { $username } nie oczekuje już na potwierdzenie adresu { $address }.
verify-disown-intro = To nie Twoje konto? Usuń z niego swój adres.
verify-disown = To nie ja
verify-resend-title = Nowa wiadomość do potwierdzenia adresu
verify-resend-heading = Poproś o nową wiadomość
verify-resend-intro = Wpisz adres podany przy rejestracji, a wyślemy nowy link i kod.

reset-request-title = Nie pamiętasz hasła?
reset-request-intro = Wpisz adres przypisany do konta, a wyślemy Ci link do ustawienia nowego hasła.
reset-request-submit = Wyślij link
reset-sent-intro = Jeśli ten adres jest przypisany do konta, link jest już w drodze. Jest jednorazowy i ważny { $lifetime }.
reset-sent-no-mail = Nie ma wiadomości? Zajrzyj do spamu lub { $retry }.
reset-sent-retry = spróbuj ponownie
reset-title = Ustaw nowe hasło
reset-intro = Dla konta { $username }. Wszystkie urządzenia zostaną wylogowane.

dead-link-title = Ten link już nie działa
dead-link-intro = Mógł zostać już użyty, zastąpiony nowszym albo ucięty przez program pocztowy.
dead-link-expired-heading = Ten link wygasł
dead-link-expired = Dla bezpieczeństwa konta linki są ważne tylko przez krótki czas. Nic się nie zmieniło.

dashboard-title = Przegląd
dashboard-play = Graj
dashboard-restricted-until = Masz ograniczenie ({ $scope }) do { $time }.
dashboard-restricted = Masz ograniczenie ({ $scope }) do odwołania.
dashboard-restricted-reason = Powód: { $reason }
dashboard-renamed = Zespół gry zmienił Twoją nazwę { $date }.
dashboard-entitlements = Przywileje
dashboard-until = Do { $date }
dashboard-account = Konto
dashboard-no-email = Brak
dashboard-member-since = Z nami od
dashboard-last-login = Ostatnie logowanie
dashboard-safety = Chroń swoje konto
dashboard-verify-email = Potwierdź e-mail
dashboard-verify-email-text = Potwierdź, że adres { $address } należy do Ciebie.
dashboard-guest = Zachowaj swoje postępy
dashboard-guest-text = Konto gościa działa tylko w tej przeglądarce.
dashboard-add-email = Dodaj adres e-mail
dashboard-add-email-action = Dodaj
dashboard-email-verified = Twój e-mail jest potwierdzony
dashboard-email-text = Dzięki niemu odzyskasz dostęp do konta.
dashboard-two-factor-on = Weryfikacja dwuetapowa jest włączona
dashboard-two-factor-on-text = Skradzione hasło nie wystarczy, aby się zalogować.
dashboard-two-factor = Włącz weryfikację dwuetapową
dashboard-two-factor-text = Wtedy skradzione hasło nie wystarczy.
dashboard-two-factor-action = Skonfiguruj
dashboard-devices = Miej oko na urządzenia
dashboard-devices-text = Zobacz, gdzie masz aktywne sesje.
dashboard-devices-action = Sprawdź

profile-title = Profil
profile-intro = Tak widzą Cię inni gracze.
profile-names = Nazwy
profile-names-intro = Nazwa użytkownika służy do logowania. W grze widać nazwę wyświetlaną.
profile-display-name-hint = Zostaw pole puste, aby używać nazwy użytkownika.
profile-save = Zapisz profil
profile-contributor = Współtwórca
profile-contributor-intro = Współtwórcy pomagają rozwijać grę { $site }.
profile-contributor-wish = Chcę dołączyć do współtwórców
profile-contributor-hint = Nie cofniesz tego samodzielnie.
profile-contributor-submit = Dołącz do współtwórców
profile-contributor-badge = Należysz do współtwórców

security-title = Zabezpieczenia
security-intro = Sposoby dostępu do Twojego konta. O każdej zmianie powiadomimy Cię e-mailem.
security-password = Hasło
security-password-intro = Zmiana hasła wyloguje pozostałe urządzenia.
security-password-none = Nie masz jeszcze hasła. Gdy je ustawisz, zalogujesz się też nazwą użytkownika.
security-current-password = Obecne hasło
security-set-password = Ustaw hasło
security-email = E-mail
security-email-intro = Tu wysyłamy linki do resetowania hasła i powiadomienia o bezpieczeństwie. Nowy adres zacznie obowiązywać po potwierdzeniu.
security-email-verified = Potwierdzony
security-email-unverified = Niepotwierdzony
security-email-pending = Oczekuje
security-new-email = Nowy e-mail
security-change-email = Zmień e-mail
security-add-email = Dodaj e-mail

passkeys-heading = Klucze dostępu
passkeys-intro = Loguj się odciskiem palca, skanem twarzy lub blokadą ekranu. Nie trzeba nic wpisywać i nie ma czego ukraść.
passkeys-none = Nie masz jeszcze kluczy dostępu.
passkeys-added = Dodano { $date }
passkeys-never-used = Jeszcze nieużywany
passkeys-remove-named = Usuń klucz { $name }
passkeys-rename = Zmień nazwę
passkeys-rename-named = Zmień nazwę klucza { $name }
passkeys-new-name = Nowa nazwa
passkeys-save-name = Zapisz nazwę
passkeys-name = Nazwa klucza dostępu
passkeys-name-hint = Na przykład „Telefon” lub „Laptop służbowy”.
passkeys-default-name = Klucz dostępu
passkeys-add = Dodaj klucz dostępu
passkeys-unsupported = Aby dodać klucz, otwórz { $url } w przeglądarce z obsługą kluczy dostępu i włączonym JavaScriptem.
passkeys-unavailable = Klucze dostępu wymagają, aby witryna działała przez https i miała nazwę domeny, więc nie można ich tu dodać.
passkeys-unused = Nie użyto klucza dostępu. Możesz spróbować ponownie.
passkeys-duplicate = Na tym urządzeniu jest już klucz dostępu do Twojego konta.
passkeys-unreachable = Nie można połączyć się z serwerem. Spróbuj ponownie.
passkeys-failed = Wystąpił problem z kluczem dostępu. Spróbuj ponownie.

linked-heading = Połączone konta
linked-intro = Loguj się kontem, które masz już w innym serwisie.
linked-intro-guest = Połącz jedno z nich, a konto gościa stanie się pełnym kontem ze wszystkimi postępami.
linked-yes = Połączono
linked-no = Nie połączono
linked-switched-off = Wyłączono
linked-since = Od { $date }
linked-name-since = { $name }, od { $date }
linked-link = Połącz
linked-link-named = Połącz konto { $provider }
linked-unlink = Odłącz
linked-unlink-named = Odłącz konto { $provider }

device-ids-heading = Wcześniejsze urządzenia
device-ids-intro = Gra znała te urządzenia, zanim Twoje konto zostało tu przeniesione, i nadal Cię na nich loguje, ale tylko do grania. Usuń te, których już nie masz.
device-ids-intro-guest = Gra znała te urządzenia, zanim Twoje konto zostało tu przeniesione, i nadal Cię na nich loguje. Usuń te, których już nie masz.
device-ids-name = Urządzenie { $id }
device-ids-remove-named = Usuń urządzenie { $id }
device-ids-last-sign-in = Ostatnie logowanie: { $time }
device-ids-no-sign-in = Nie odnotowano logowań

two-factor-title = Weryfikacja dwuetapowa
two-factor-intro = Oprócz hasła podajesz kod z telefonu, więc skradzione hasło nie wystarczy.
two-factor-app = Aplikacja uwierzytelniająca
two-factor-off = Wyłączona
two-factor-on = Włączona
two-factor-off-intro = Wystarczy dowolna, na przykład Aegis, Google Authenticator lub Twój menedżer haseł.
two-factor-outline = Zeskanujesz kod QR i potwierdzisz to kodem z aplikacji. Potem dostaniesz dziesięć kodów zapasowych na wypadek utraty telefonu.
two-factor-set-up = Skonfiguruj weryfikację
two-factor-step-one = Krok 1
two-factor-scan = Zeskanuj kod w aplikacji
two-factor-same-phone = Korzystasz teraz z tego telefonu? { $open }.
two-factor-open-app = Otwórz w aplikacji
two-factor-qr = Kod QR do aplikacji uwierzytelniającej
two-factor-type-key = Możesz też wpisać ten klucz:
two-factor-step-two = Krok 2
two-factor-enter-code = Wpisz kod z aplikacji
two-factor-enter-code-intro = Dopóki tego nie zrobisz, nic się nie zmieni.
two-factor-turn-on = Włącz
two-factor-save-codes = Zapisz kody zapasowe
two-factor-save-codes-intro = Każdy z nich pozwoli Ci raz się zalogować, jeśli stracisz telefon. Przechowuj je w bezpiecznym miejscu: więcej ich nie wyświetlimy.
two-factor-download = Pobierz
two-factor-saved = Kody są zapisane
two-factor-on-intro = Logowanie wymaga kodu. Aby przejść na nowy telefon, wyłącz weryfikację i skonfiguruj ją ponownie.
two-factor-turn-off = Wyłącz
two-factor-codes = Kody zapasowe
two-factor-codes-left =
    { $count ->
        [one] Został { $count }
        [few] Zostały { $count }
        [many] Zostało { $count }
       *[other] Zostało { $count }
    }
two-factor-codes-intro = Nowe kody zastąpią wszystkie dotychczasowe.
two-factor-renew = Wygeneruj nowe kody

devices-title = Urządzenia
devices-intro = Jeśli któregoś nie rozpoznajesz, wyloguj je.
devices-intro-password = Jeśli któregoś nie rozpoznajesz, wyloguj je i zmień hasło.
devices-signed-in = Aktywne sesje
devices-connect = Połącz konsolę
devices-play-only = Tylko gra
devices-current = To urządzenie
devices-active = Teraz aktywne
devices-end-session = Zakończ sesję
devices-end-others = Wyloguj pozostałe urządzenia
devices-end-all = Wyloguj się wszędzie
devices-manage-apps = Zarządzaj aplikacjami
devices-apps =
    { $count ->
        [one] Tym kontem logujesz się do jednej aplikacji.
        [few] Tym kontem logujesz się do { $count } aplikacji.
        [many] Tym kontem logujesz się do { $count } aplikacji.
       *[other] Tym kontem logujesz się do { $count } aplikacji.
    }
devices-activity = Ostatnia aktywność
devices-activity-what = Co
devices-activity-by = Kto
devices-activity-address = Adres
devices-activity-when = Kiedy

data-title = Moje dane
data-intro = Należą do Ciebie: możesz je pobrać lub usunąć.
data-download = Pobieranie danych
data-download-intro = Jeden plik JSON, gotowy od razu.
data-download-contents = Twój profil, przywileje, urządzenia, klucze dostępu, połączone konta, aplikacje i aktywność. Plik nie zawiera hasła ani innych tajnych danych.
data-download-submit = Pobierz moje dane
data-delete = Usuwanie konta
data-delete-intro = Masz { $grace } na zmianę decyzji.
data-delete-outcome = Wszystkie urządzenia zostaną od razu wylogowane. Aby przywrócić konto, zaloguj się { $within_grace }. Później zniknie ono bezpowrotnie.
data-delete-wish = Chcę usunąć swoje konto
data-delete-submit = Usuń moje konto

apps-title = Aplikacje
apps-intro = Odłączona aplikacja traci dostęp. Zachowuje jednak uzyskane już dane i Twoje konto w tej aplikacji.
apps-connected = Połączone
apps-none = Z tym kontem nie połączono żadnej aplikacji.
apps-disconnect = Odłącz
apps-last-sign-in = Ostatnie logowanie: { $time }

authorize-title = Zalogować się do aplikacji { $app }?
authorize-intro = Logujesz się jako { $username }. Aplikacja nie pozna Twojego hasła i nie może nic zmienić na koncie.
authorize-abilities = Aplikacja będzie mogła
authorize-unverified = Twój adres nie jest potwierdzony, więc aplikacja go nie otrzyma. Niektóre aplikacje go wymagają.
authorize-verify = Potwierdź go teraz
authorize-no-email = Twoje konto nie ma adresu e-mail. Niektóre aplikacje go wymagają.
authorize-add-email = Dodaj go w nowej karcie
authorize-caution = Zezwól tylko wtedy, gdy to logowanie zostało przed chwilą rozpoczęte przez Ciebie.
authorize-allow = Zezwól
authorize-disconnect-hint = Aplikację odłączysz w każdej chwili w zakładce „Urządzenia”.
authorize-destination = Następnie przejdziesz do { $host }.
authorize-reply-title = Powrót do aplikacji { $app }

connect-title = Połącz urządzenie
connect-intro = Wpisz kod wyświetlany na konsoli lub w grze.
connect-code = Kod urządzenia
approval-title = Zatwierdzić to urządzenie?
approval-intro = { $client } prosi o zgodę na grę jako { $username }. Urządzenie nie będzie mogło nic zmienić na Twoim koncie.
approval-address = Prośba z adresu { $address }
approval-lifetime = Urządzenie pozostanie zalogowane, dopóki nie wylogujesz go w zakładce „Urządzenia”, ale najwyżej przez { $longest }.
approval-caution = Zatwierdź tylko wtedy, gdy widzisz ten kod na ekranie przed sobą. Jeśli ktoś Ci go przysłał, odmów.
approval-approve = Zatwierdź
approval-not-yours = To nie Twoje konto?

join-sentences = { $first } { $second }
join-comma = { $first }, { $second }
join-semicolon = { $first }; { $second }
join-field = { $field }: { $reasons }
date = { $day } { $month ->
        [1] stycznia
        [2] lutego
        [3] marca
        [4] kwietnia
        [5] maja
        [6] czerwca
        [7] lipca
        [8] sierpnia
        [9] września
        [10] października
        [11] listopada
       *[12] grudnia
    } { $year }
date-time = { $date }, { $time } UTC
time-span =
    { $unit ->
        [second] { $count ->
            [one] { $count } sekundę
            [few] { $count } sekundy
            [many] { $count } sekund
           *[other] { $count } sekund
        }
        [minute] { $count ->
            [one] { $count } minutę
            [few] { $count } minuty
            [many] { $count } minut
           *[other] { $count } minut
        }
        [hour] { $count ->
            [one] { $count } godzinę
            [few] { $count } godziny
            [many] { $count } godzin
           *[other] { $count } godzin
        }
       *[day] { $count ->
            [one] { $count } dzień
            [few] { $count } dni
            [many] { $count } dni
           *[other] { $count } dni
        }
    }
time-in = za { time-span }
time-for = przez { time-span }
time-within =
    { $unit ->
        [second] { $count ->
            [one] w ciągu { $count } sekundy
            [few] w ciągu { $count } sekund
            [many] w ciągu { $count } sekund
           *[other] w ciągu { $count } sekund
        }
        [minute] { $count ->
            [one] w ciągu { $count } minuty
            [few] w ciągu { $count } minut
            [many] w ciągu { $count } minut
           *[other] w ciągu { $count } minut
        }
        [hour] { $count ->
            [one] w ciągu { $count } godziny
            [few] w ciągu { $count } godzin
            [many] w ciągu { $count } godzin
           *[other] w ciągu { $count } godzin
        }
       *[day] { $count ->
            [one] w ciągu { $count } dnia
            [few] w ciągu { $count } dni
            [many] w ciągu { $count } dni
           *[other] w ciągu { $count } dni
        }
    }

refusal-email-taken = Ten adres e-mail jest już używany.
refusal-username-taken = Ta lub łudząco podobna nazwa użytkownika jest już zajęta.
refusal-name-taken = Ta nazwa jest już zajęta.
refusal-registration-closed = Rejestracja jest obecnie zamknięta.
refusal-invalid-invite = Aby dołączyć, potrzebujesz ważnego zaproszenia. To zaproszenie nie istnieje, zostało wykorzystane albo wygasło.
refusal-guests-disabled = Gra jako gość jest wyłączona.
refusal-not-a-guest = To już jest pełne konto.
refusal-guest-must-upgrade = Najpierw zmień konto gościa w pełne konto.
refusal-invalid-credentials = Nieprawidłowa nazwa użytkownika, adres e-mail lub hasło.
refusal-unknown-guest-key = Ten klucz gościa jest nieprawidłowy.
refusal-unknown-passkey = Ten klucz dostępu nie został przyjęty. Być może usunięto go z konta.
refusal-invalid-code = Ten kod jest nieprawidłowy lub został już użyty.
refusal-expired-challenge = Ta próba logowania wygasła. Zacznij od nowa.
refusal-email-not-verified = Zanim się zalogujesz, potwierdź adres e-mail.
refusal-account-deleted = To konto zostało usunięte. Można je jeszcze przywrócić.
refusal-unknown-identity = Ta tożsamość nie jest przypisana do żadnego konta.
refusal-identity-taken = Ta tożsamość należy do innego konta.
refusal-already-linked = To konto ma już inną tożsamość w tym serwisie.
refusal-invalid-link-token = Wartość link_token nie odpowiada aktywnej sesji.
refusal-invalid-platform-token = Poświadczenie platformy jest nieprawidłowe, wygasło lub dotyczy innej gry.
refusal-spent-platform-token = To poświadczenie zostało już użyte. Pobierz nowe z platformy.
refusal-platform-away = Nie można teraz połączyć się z platformą. Spróbuj ponownie za chwilę.
refusal-platform-misconfigured = Platforma nie akceptuje tego serwera. Musi to naprawić jego operator.
refusal-invalid-ticket = Ten bilet jest nieprawidłowy, wygasł, dotyczy innego serwera albo gracz stracił dostęp.
refusal-invalid-link = Ten link jest nieprawidłowy. Mógł zostać już użyty lub ucięty.
refusal-expired-link = Ten link lub kod wygasł.
refusal-wrong-verification-code = Ten kod jest nieprawidłowy lub było zbyt wiele prób. Możesz poprosić o nowy.
refusal-address-frozen = Nie można teraz zmienić adresu tego konta.
refusal-unknown-device-code = Ten kod jest nieprawidłowy lub wygasł. Porównaj go z kodem na urządzeniu.
refusal-invalid-refresh-token = Ten token odświeżania jest nieważny. Zaloguj się ponownie.
refusal-invalid-access-token = Ten token dostępu stracił ważność lub nie został tu wydany żadnej aplikacji.
refusal-invalid-client = Klient jest nieznany lub jego sekret jest nieprawidłowy.
refusal-unauthorized-grant = Temu klientowi nie przyznano tego typu autoryzacji.
refusal-invalid-scope = Temu klientowi nie przyznano wszystkich zakresów, o które prosi.
refusal-no-client = Podaj identyfikator i sekret klienta przez HTTP Basic albo jego token dostępu.
refusal-provider-not-given = Ten klient nie może poświadczać tożsamości graczy z tego serwisu.
refusal-staff-account = Nie można tego zrobić z kontem moderatora ani administratora.
refusal-admins-ban = Ten ban lub ograniczenie nałożył administrator, więc tylko administrator może je zdjąć lub skrócić.
refusal-unauthenticated = Musisz się zalogować.
refusal-forbidden = Twoje konto nie ma do tego uprawnień.
refusal-play-only-session = To urządzenie jest zalogowane tylko do grania.
refusal-cross-origin = To żądanie pochodzi z innej witryny, więc zostało odrzucone.
refusal-two-factor-required = Administratorzy i moderatorzy muszą logować się dwuetapowo: kodem z aplikacji uwierzytelniającej lub kluczem dostępu.
refusal-reauthentication-required = Potwierdź, że to Ty: podaj obecne hasło lub zaloguj się ponownie.
refusal-incorrect-password = To nie jest Twoje obecne hasło.
refusal-already-enabled = Weryfikacja dwuetapowa jest już włączona.
refusal-not-enabled = Weryfikacja dwuetapowa nie jest skonfigurowana.
refusal-last-admin = To ostatni administrator. Najpierw nadaj tę rolę komuś innemu.
refusal-last-way-in = To jedyny sposób dostępu do konta. Najpierw dodaj inny.
refusal-passkeys-unavailable = Klucze dostępu wymagają, aby witryna działała przez https i miała nazwę domeny albo działała pod adresem localhost.
refusal-not-found = Nic tu nie ma.
refusal-idempotency-key-reused = Ten Idempotency-Key został już użyty w innym żądaniu.
refusal-cursor-expired = Nie wszystkie zdarzenia po tym kursorze zostały zachowane. Odczytaj graczy na nowo i kontynuuj od bieżącej chwili.
refusal-busy = Serwer jest mocno obciążony. Spróbuj ponownie za chwilę.
refusal-method-not-allowed = Ten adres nie obsługuje tej metody.
refusal-timed-out = Przesyłanie żądania trwało zbyt długo.
refusal-insufficient-scope = Wymagany jest zakres { $scope }.
refusal-insufficient-balance = Wartość { $name } spadłaby poniżej zera.
refusal-entitlement-overflow = Wartość { $name } byłaby zbyt duża, aby ją zapisać.
refusal-entitlement-expires = Nie można zwiększyć wartości { $name }, dopóki ma ona termin ważności.
refusal-rate-limited = Zbyt wiele prób. Spróbuj ponownie { $wait }.
refusal-account-locked = Konto zostało zablokowane po zbyt wielu nieudanych logowaniach. Spróbuj ponownie { $wait } lub zresetuj hasło.
refusal-code-login-closed = Zbyt wiele błędnych kodów. Zaloguj się inaczej lub spróbuj ponownie { $wait }.
refusal-malformed = Nie można odczytać żądania: { $cause }.
refusal-not-json = Treść żądania nie jest w poprawnym formacie JSON: { $cause }.
refusal-wrong-content-type = Nagłówek Content-Type musi mieć wartość { $wanted }.
refusal-too-large = Rozmiar żądania przekracza { $limit } KiB.
refusal-banned-until = To konto jest zbanowane do { $end }. Powód: { $reason }
refusal-banned = To konto jest zbanowane na stałe. Powód: { $reason }
refusal-captcha-failed = Nie udało się potwierdzić, że jesteś człowiekiem. Spróbuj ponownie.
refusal-captcha-away = Nie możemy teraz sprawdzić, czy jesteś człowiekiem. Spróbuj ponownie za chwilę.
refusal-wrong-login-code = Ten kod jest nieprawidłowy, wygasł lub został już użyty.
refusal-outage = Usługa jest chwilowo niedostępna. Spróbuj ponownie za chwilę.
refusal-fault = Coś poszło nie tak po naszej stronie. Spróbuj ponownie.
refusal-unreadable = Nie można odczytać żądania.
refusal-borrowed-game = W tę grę nie można grać, korzystając z pożyczonej kopii.
refusal-steam-ban = To konto Steam jest zbanowane w tej grze.
refusal-cause-cut-short = jego treść została ucięta
refusal-cause-not-an-object = jego treść musi być obiektem JSON

reason-required = To pole jest wymagane.
reason-nul = Znaki NUL są niedozwolone.
reason-misfit = Ta wartość jest nieprawidłowa: { $cause }.
reason-name-reserved = Ta nazwa jest zastrzeżona. Wybierz inną.
reason-username-length =
    { $max ->
        [one] Użyj od { $min } do { $max } znaku.
        [few] Użyj od { $min } do { $max } znaków.
        [many] Użyj od { $min } do { $max } znaków.
       *[other] Użyj od { $min } do { $max } znaków.
    }
reason-username-characters = Użyj tylko liter, cyfr, łączników, podkreślników i kropek.
reason-control-characters = Znaki sterujące i znaki kierunku tekstu są niedozwolone.
reason-display-name-length =
    { $max ->
        [one] Użyj od { $min } do { $max } znaku lub zostaw pole puste.
        [few] Użyj od { $min } do { $max } znaków lub zostaw pole puste.
        [many] Użyj od { $min } do { $max } znaków lub zostaw pole puste.
       *[other] Użyj od { $min } do { $max } znaków lub zostaw pole puste.
    }
reason-email-length =
    { $max ->
        [one] Adres e-mail może mieć najwyżej { $max } znak.
        [few] Adres e-mail może mieć najwyżej { $max } znaki.
        [many] Adres e-mail może mieć najwyżej { $max } znaków.
       *[other] Adres e-mail może mieć najwyżej { $max } znaków.
    }
reason-email = Wpisz adres e-mail, np. name@example.org.
reason-not-an-address = Wpisz adres e-mail, np. name@example.org.
reason-same-address = To już jest Twój adres.
reason-passwords-differ = Hasła nie są zgodne.
reason-password-short =
    { $min ->
        [one] Użyj co najmniej { $min } znaku.
        [few] Użyj co najmniej { $min } znaków.
        [many] Użyj co najmniej { $min } znaków.
       *[other] Użyj co najmniej { $min } znaków.
    }
reason-password-long =
    { $max ->
        [one] Użyj najwyżej { $max } znaku. To hasło ma ich { $length }.
        [few] Użyj najwyżej { $max } znaków. To hasło ma ich { $length }.
        [many] Użyj najwyżej { $max } znaków. To hasło ma ich { $length }.
       *[other] Użyj najwyżej { $max } znaków. To hasło ma ich { $length }.
    }
reason-password-nul = Hasło nie może zawierać znaku NUL.
reason-password-lacks = Dodaj { $classes }.
reason-password-personal = Nie używaj jako hasła swojej nazwy użytkownika, adresu e-mail ani nazwy witryny.
reason-password-common = To hasło jest zbyt popularne, więc bardzo łatwo je odgadnąć.
reason-password-breached = To hasło pojawiło się w wycieku danych, więc włamywacze na pewno je wypróbują. Wybierz inne.
reason-same-password = To Twoje obecne hasło. Wybierz inne.
reason-terms = Aby kontynuować, zaakceptuj regulamin.
reason-terms-outdated = Regulamin zmienił się od czasu wyświetlenia. Przeczytaj go ponownie.
reason-language = Wybierz jeden z tych języków: { $tags }.
reason-too-many-passkeys =
    { $max ->
        [one] Konto może mieć najwyżej { $max } klucz dostępu. Najpierw usuń jeden.
        [few] Konto może mieć najwyżej { $max } klucze dostępu. Najpierw usuń jeden.
        [many] Konto może mieć najwyżej { $max } kluczy dostępu. Najpierw usuń jeden.
       *[other] Konto może mieć najwyżej { $max } kluczy dostępu. Najpierw usuń jeden.
    }
reason-passkey-expired = Dodawanie klucza dostępu trwało zbyt długo. Zacznij od nowa.
reason-passkey-refused = Ten klucz dostępu nie został przyjęty: { $cause }.
reason-passkey-in-use = Ten klucz dostępu jest już używany.
reason-not-a-passkey = To nie jest poświadczenie WebAuthn: { $cause }.
reason-passkey-name =
    { $max ->
        [one] Użyj od 1 do { $max } znaku w jednym wierszu.
        [few] Użyj od 1 do { $max } znaków w jednym wierszu.
        [many] Użyj od 1 do { $max } znaków w jednym wierszu.
       *[other] Użyj od 1 do { $max } znaków w jednym wierszu.
    }
reason-no-identifier = Podaj nazwę użytkownika lub e-mail.
reason-no-token = Podaj token albo e-mail i kod.
reason-guest-key-with-cookie = Gdy używany jest plik cookie, to przeglądarka przechowuje klucz.
reason-guest-key =
    { $length ->
        [one] Wygeneruj { $length } znak (litery i cyfry) z bezpiecznego źródła losowości.
        [few] Wygeneruj { $length } znaki (litery i cyfry) z bezpiecznego źródła losowości.
        [many] Wygeneruj { $length } znaków (litery i cyfry) z bezpiecznego źródła losowości.
       *[other] Wygeneruj { $length } znaków (litery i cyfry) z bezpiecznego źródła losowości.
    }
reason-too-many-players =
    { $max ->
        [one] Zapytaj najwyżej o { $max } gracza.
        [few] Zapytaj najwyżej o { $max } graczy.
        [many] Zapytaj najwyżej o { $max } graczy.
       *[other] Zapytaj najwyżej o { $max } graczy.
    }
reason-audience-length =
    { $max ->
        [one] Podaj nazwę serwera gry o długości od 1 do { $max } znaku.
        [few] Podaj nazwę serwera gry o długości od 1 do { $max } znaków.
        [many] Podaj nazwę serwera gry o długości od 1 do { $max } znaków.
       *[other] Podaj nazwę serwera gry o długości od 1 do { $max } znaków.
    }
reason-audience-own = Bilet nie może być przeznaczony dla tego API.
reason-audience-unlisted = To nie jest żaden z serwerów gry: nie ma go na liście GWAR_TICKET_AUDIENCES.
reason-audience-app = Bilet nie może być przeznaczony dla aplikacji, bo uznałaby go za token ID.

rule-class-upper = wielką literę
rule-class-lower = małą literę
rule-class-digit = cyfrę
rule-class-symbol = znak specjalny
rule-includes = Zawiera { $class }
rule-length =
    { $max ->
        [one] Od { $min } do { $max } znaku
        [few] Od { $min } do { $max } znaków
        [many] Od { $min } do { $max } znaków
       *[other] Od { $min } do { $max } znaków
    }
rule-uncommon = Nie jest popularne i nie jest Twoją nazwą
rule-username =
    { $max ->
        [one] Od { $min } do { $max } znaku: litery, cyfry, łączniki, podkreślniki lub kropki.
        [few] Od { $min } do { $max } znaków: litery, cyfry, łączniki, podkreślniki lub kropki.
        [many] Od { $min } do { $max } znaków: litery, cyfry, łączniki, podkreślniki lub kropki.
       *[other] Od { $min } do { $max } znaków: litery, cyfry, łączniki, podkreślniki lub kropki.
    }

accepted-email-change = Poszukaj w nowej skrzynce wiadomości, która pozwoli potwierdzić adres.
accepted-reset = Jeśli ten adres jest przypisany do konta, link jest już w drodze.
accepted-verification = Jeśli ten adres czeka na potwierdzenie, nowa wiadomość jest już w drodze.
accepted-sign-up = Sprawdź pocztę, aby dokończyć rejestrację.
accepted-login-code = Jeśli to potwierdzony adres konta, kod jest już w drodze.

headline-forbidden = Tędy nie przejdziesz
headline-not-found = Nie znaleziono strony
headline-timeout = To trwało zbyt długo
headline-too-large = Za dużo danych naraz
headline-too-fast = Nie tak szybko
headline-outage = Zaraz wracamy
headline-fault = Coś poszło nie tak
headline-other = Nie udało się

flash-deleted = Twoje konto zostało usunięte. Aby je przywrócić, zaloguj się { $within }.
flash-device-id-removed = To urządzenie nie zaloguje się już automatycznie.
flash-address-kept = Twój adres pozostaje bez zmian.
flash-check-new-address = Sprawdź pocztę pod tym adresem, aby go potwierdzić.
flash-passkey-added = Klucz dostępu został dodany.
flash-passkey-renamed = Nazwa klucza dostępu została zmieniona.
flash-passkey-removed = Klucz dostępu został usunięty.
flash-password-set = Nowe hasło zostało ustawione, a pozostałe urządzenia wylogowane.
flash-address-change-cancelled = Oczekująca zmiana adresu e-mail została anulowana.
flash-contributor = Od teraz należysz do współtwórców. Dziękujemy!
flash-profile-saved = Profil został zapisany.
flash-password-reset = Hasło zostało zmienione. Zaloguj się nowym hasłem.
flash-ways-dropped = Klucze dostępu i połączone konta zostały usunięte, ponieważ ten adres nie był wcześniej potwierdzony.
flash-ways-left = Inne sposoby dostępu do konta: { $ways }. Na następnej stronie usuń te, które nie są Twoje.
way-passkeys =
    { $count ->
        [one] klucz dostępu
        [few] { $count } klucze dostępu
        [many] { $count } kluczy dostępu
       *[other] { $count } kluczy dostępu
    }
way-reset-mail = reset hasła przez e-mail na adres { $address }
flash-session-ended = Urządzenie zostało wylogowane.
flash-session-gone = Ta sesja była już zakończona.
flash-others-ended = Wszystkie pozostałe urządzenia zostały wylogowane.
flash-all-ended = Wylogowano Cię ze wszystkich urządzeń.
flash-two-factor-on = Weryfikacja dwuetapowa jest włączona.
flash-two-factor-off = Weryfikacja dwuetapowa jest wyłączona.
flash-codes-renewed = Masz nowe kody zapasowe. Stare już nie działają.
recovery-codes-file = Kody zapasowe do konta { $name } w grze { $site }. Każdy działa tylko raz.
flash-verified = { $address } to teraz potwierdzony adres konta { $name }.
flash-disowned = Adres { $address } został usunięty z konta { $name }.
flash-mail-sent = Nowa wiadomość jest już w drodze.
flash-mail-maybe-sent = Jeśli ten adres czeka na potwierdzenie, nowa wiadomość jest już w drodze.
flash-restored = Witaj ponownie! Twoje konto zostało przywrócone.
flash-upgrade-waits = Potwierdź adres e-mail, a Twoje hasło zacznie działać.
flash-upgraded = Masz teraz pełne konto ze wszystkimi postępami.
flash-nearly-there = Prawie gotowe. Potwierdź adres, a potem się zaloguj.
flash-signed-out = Wylogowano Cię.
flash-linked = Konto { $provider } zostało połączone.
flash-unlinked = Konto { $provider } zostało odłączone.
flash-provider-cancelled = Logowanie przez { $provider } zostało anulowane.
flash-upgraded-by-provider = Masz teraz pełne konto ze wszystkimi postępami. Nazwę użytkownika możesz wybrać w profilu.
flash-app-disconnected = Aplikacja { $app } została odłączona.
flash-app-gone = Ta aplikacja była już odłączona.
flash-app-sign-in = Zaloguj się, aby przejść do aplikacji { $app }.
flash-app-sign-up = Załóż konto, aby przejść do aplikacji { $app }.
flash-app-needs-account = Aplikacja { $app } wymaga pełnego konta.
flash-app-needs-verification = Aplikacja { $app } wymaga pełnego konta. Potwierdź adres, aby dokończyć jego zakładanie.
flash-app-other-account = Aplikacja { $app } oczekuje innego z Twoich kont.
flash-app-sign-in-again = Aplikacja { $app } prosi o ponowne zalogowanie się.
flash-device-approved = Zatwierdzono. Możesz wrócić do aplikacji { $app }.
flash-device-denied = Odmówiono. Aplikacja { $app } nie została zalogowana.

app-request-unknown-client = Ta witryna nie zna aplikacji, która Cię tu skierowała: brakuje parametru client_id lub jest on nieprawidłowy.
app-request-redirect = Aplikacja chce przekierować Cię pod adres, którego nie zarejestrowała: brakuje parametru redirect_uri lub jest on nieprawidłowy.
app-request-expired = Ta próba logowania wygasła. Wróć do aplikacji i zacznij od nowa.
app-request-too-long = Żądanie aplikacji ma ponad 6000 znaków.
app-request-repeated = Aplikacja podała ten sam parametr więcej niż raz.
app-request-foreign-hint = Podany przez aplikację id_token_hint nie został jej tu wydany.
app-request-anonymous = Aplikacja nie przedstawiła się za pomocą id_token_hint ani client_id.
app-request-logout-redirect = Aplikacja nie zarejestrowała swojego adresu post_logout_redirect_uri.

scope-open-id = Rozpoznać Cię, gdy wrócisz
scope-profile = Zobaczyć Twoją nazwę użytkownika, nazwę wyświetlaną i awatar
scope-email = Zobaczyć Twój adres e-mail, jeśli jest potwierdzony
scope-game = Zobaczyć Twoją rolę, stan posiadania w grze i nałożone na Ciebie ograniczenia
scope-play = Grać jako Ty, dopóki jej nie odłączysz, i zobaczyć Twoje konto wraz z potwierdzonym adresem e-mail
scope-offline = Zachować ten dostęp pod Twoją nieobecność

event-registered = Założono konto
event-guest-upgraded = Zmieniono konto gościa w pełne konto
event-guest-merged = Scalono konto gościa z tym kontem
event-login = Zalogowano
event-login-failed = Nieudane logowanie
event-login-refused = Odmowa logowania
event-locked = Zablokowano po nieudanych logowaniach
event-unlocked = Odblokowano
event-logout = Wylogowano
event-session-ended = Zakończono sesję
event-sessions-ended = Zakończono sesje
event-refresh-token-reused = Zakończono sesję, bo tokenu odświeżania użyto dwa razy
event-code-reused = Zakończono sesję, bo kodu autoryzacji aplikacji użyto dwa razy
event-device-approved = Zatwierdzono urządzenie
event-device-denied = Odmówiono dostępu urządzeniu
event-app-allowed = Przyznano dostęp aplikacji
event-app-revoked = Odłączono aplikację
event-email-verified = Potwierdzono adres e-mail
event-email-change-requested = Poproszono o zmianę adresu e-mail
event-email-changed = Zmieniono adres e-mail
event-email-disowned = Adres e-mail usunięty przez właściciela
event-password-changed = Zmieniono hasło
event-reset-requested = Poproszono o reset hasła
event-password-reset = Zresetowano hasło
event-profile-changed = Zmieniono profil
event-totp-enabled = Włączono weryfikację dwuetapową
event-totp-disabled = Wyłączono weryfikację dwuetapową
event-recovery-code-used = Użyto kodu zapasowego
event-recovery-codes-renewed = Wygenerowano nowe kody zapasowe
event-passkey-added = Dodano klucz dostępu
event-passkey-renamed = Zmieniono nazwę klucza dostępu
event-passkey-removed = Usunięto klucz dostępu
event-provider-linked = Połączono konto zewnętrzne
event-provider-unlinked = Odłączono konto zewnętrzne
event-device-id-removed = Usunięto wcześniejsze urządzenie
event-terms-accepted = Zaakceptowano regulamin
event-data-exported = Pobrano dane
event-deleted = Usunięto konto
event-restored = Przywrócono konto
event-role-changed = Zmieniono rolę
event-entitlements-changed = Zmieniono przywileje
event-banned = Nałożono ban
event-unbanned = Zdjęto ban
event-restricted = Nałożono ograniczenie
event-unrestricted = Zdjęto ograniczenie
event-renamed = Nazwa zmieniona przez zespół gry
event-updated-by-import = Zaktualizowano danymi z poprzedniego systemu

detail-password = hasło
detail-passkey = klucz dostępu
detail-guest = gość
detail-device = urządzenie
detail-device-id = ID urządzenia
detail-mailed-code = kod z e-maila
detail-second-factor = drugi etap weryfikacji
detail-banned = ban
detail-all = wszystkie
detail-all-others = wszystkie pozostałe
detail-display-name = nazwa wyświetlana
detail-ways-removed = usunięto klucze dostępu i połączone konta
detail-username = nazwa użytkownika z „{ $old }” na „{ $new }”
detail-role = z „{ $old }” na „{ $new }”
detail-as-role = jako { $role }
detail-until = { $reason } (do { $end })
actor-system = System
actor-moderator = Moderator
actor-game = Gra
actor-admin = Administrator
device-name = { $browser } w systemie { $system }
device-name-unknown = Nieznane urządzenie
device-name-earlier = Wcześniejsze urządzenie

role-guest = gość
role-user = użytkownik
role-contributor = współtwórca
role-moderator = moderator
role-admin = administrator
entitlement-patron_tier = poziom patrona
entitlement-character_slots = miejsca na postacie
entitlement-bank_slots = miejsca w banku
entitlement-marketplace_slots = miejsca na rynku
restriction-chat = czat
restriction-trade = handel

language-label = Język
language-about = Dotyczy tych stron, naszych e-maili i komunikatów wyświetlanych przez grę.
language-automatic = Jak w przeglądarce lub grze
language-save = Zapisz język

terms-footer-terms = Regulamin
terms-footer-privacy = Prywatność
terms-footer-support = Pomoc
terms-accept = Akceptuję { $terms }.
terms-accept-privacy = Akceptuję { $terms } i potwierdzam zapoznanie się z { $privacy }.
terms-accept-age =
    { $age ->
        [one] Mam co najmniej { $age } rok i akceptuję { $terms }.
        [few] Mam co najmniej { $age } lata i akceptuję { $terms }.
        [many] Mam co najmniej { $age } lat i akceptuję { $terms }.
       *[other] Mam co najmniej { $age } lat i akceptuję { $terms }.
    }
terms-accept-age-privacy =
    { $age ->
        [one] Mam co najmniej { $age } rok, akceptuję { $terms } i potwierdzam zapoznanie się z { $privacy }.
        [few] Mam co najmniej { $age } lata, akceptuję { $terms } i potwierdzam zapoznanie się z { $privacy }.
        [many] Mam co najmniej { $age } lat, akceptuję { $terms } i potwierdzam zapoznanie się z { $privacy }.
       *[other] Mam co najmniej { $age } lat, akceptuję { $terms } i potwierdzam zapoznanie się z { $privacy }.
    }
terms-link-terms = regulamin
terms-link-privacy = polityką prywatności
terms-title = Zaakceptuj regulamin
terms-intro = Zanim przejdziesz dalej, przeczytaj i zaakceptuj regulamin gry { $site }.
terms-intro-changed = Regulamin gry { $site } się zmienił. Aby kontynuować, przeczytaj go i zaakceptuj.
terms-submit = Zaakceptuj i kontynuuj
terms-decline = Pobierz lub usuń moje dane

code-login-offer = Wyślij mi kod e-mailem
code-login-title = Logowanie kodem
code-login-intro = Wpisz potwierdzony adres swojego konta, a wyślemy Ci kod. Hasło nie jest potrzebne.
code-login-send = Wyślij kod
code-login-sent = Jeśli { $address } to potwierdzony adres konta, kod jest już w drodze. Jest jednorazowy i ważny { $lifetime }.
code-login-field = 8-cyfrowy kod
code-login-hint = Nie ma nowej wiadomości? Zajrzyj do spamu lub użyj kodu z ostatniej wiadomości od nas.
code-login-again = Poproś ponownie

captcha-needs-script = Ten formularz wymaga JavaScriptu, aby sprawdzić, czy jesteś człowiekiem.

mail-or-code = Możesz też wpisać ten kod:
mail-label = { $label }:
mail-verification-subject = Potwierdź adres e-mail w grze { $site }
mail-verification-text = Ten adres podano dla konta { $name } w grze { $site }. Potwierdź, że należy do Ciebie.
mail-verification-button = Potwierdź adres e-mail
mail-verification-note = Link i kod są jednorazowe i ważne { $lifetime }. Jeśli to nie Twoje konto, otwórz link i wybierz „To nie ja”, aby usunąć swój adres z tego konta.
mail-reset-subject = Zresetuj hasło w grze { $site }
mail-reset-text = Ktoś poprosił o zresetowanie hasła do konta { $name } w grze { $site }.
mail-reset-button = Ustaw nowe hasło
mail-reset-note = Link jest jednorazowy i ważny { $lifetime }. Jeśli prośba nie pochodzi od Ciebie, zignoruj tę wiadomość: hasło pozostanie bez zmian.
mail-in-use-subject = Masz już konto w grze { $site }
mail-in-use-text = Ktoś próbował użyć tego adresu dla innego konta. Adres jest już przypisany do konta { $name }.
mail-in-use-advice = Jeśli to Ty, zaloguj się na istniejące konto. Jeśli nie pamiętasz hasła, możesz ustawić nowe.
mail-in-use-button = Zresetuj hasło
mail-in-use-note = Jeśli to nie Ty, nie musisz nic robić. Na Twoim koncie nic się nie zmieniło.
mail-login-code-subject = Twój kod logowania do gry { $site }
mail-login-code-text = Wpisz ten kod, aby zalogować się na konto { $name } w grze { $site }.
mail-login-code-note = Kod jest jednorazowy i ważny { $lifetime }. Nie podawaj go nikomu: nigdy Cię o niego nie poprosimy. Jeśli prośba o kod nie pochodzi od Ciebie, zignoruj tę wiadomość.

notice-subject = { $site }: { $subject }
notice-about = Ta wiadomość dotyczy Twojego konta { $name } w grze { $site }.
notice-when-where = { $when }, urządzenie: { $device }, adres IP: { $address }.
notice-when = { $when }.
notice-when-game = { $when }, za pośrednictwem gry.
notice-when-moderator = { $when }, przez moderatora.
notice-when-admin = { $when }, przez administratora.
notice-button-restore = Zaloguj się i przywróć konto
notice-button-profile = Zobacz swój profil
notice-button-devices = Sprawdź urządzenia
notice-button-security = Sprawdź zabezpieczenia
notice-unexpected = Jeśli to dla Ciebie zaskoczenie, skontaktuj się z zespołem gry.
notice-if-you = Jeśli to Ty, nie musisz nic robić.
notice-remedy-team = Jeśli nie, natychmiast skontaktuj się z zespołem gry.
notice-remedy-two-factor = Jeśli nie, natychmiast skontaktuj się z zespołem gry. Tylko on może wyłączyć weryfikację bez nowego kodu.
notice-remedy-remove = Jeśli nie, zaloguj się i usuń ten sposób dostępu w zakładce „Zabezpieczenia”, a potem zmień hasło. Sama zmiana hasła go nie wyłączy.
notice-remedy-codes = Jeśli nie, zresetuj hasło, używając kodu z aplikacji uwierzytelniającej, a potem wygeneruj nowe kody zapasowe. Jeśli nie masz aplikacji, skontaktuj się z zespołem gry.
notice-remedy-mailbox = Jeśli nie, ktoś może czytać Twoją pocztę. Zabezpiecz skrzynkę, a potem ponownie zresetuj hasło na stronie logowania.
notice-remedy-restore = Jeśli nie, zresetuj hasło na stronie logowania, a potem zaloguj się, aby przywrócić konto.
notice-remedy-reset = Jeśli nie, natychmiast zresetuj hasło na stronie logowania. Potem zaloguj się i w zakładce „Zabezpieczenia” usuń sposoby dostępu, które nie są Twoje.
notice-new-browser-subject = nowe logowanie na Twoje konto
notice-new-browser = Zalogowano się na nie z nowej przeglądarki lub nowego urządzenia.
notice-password-changed-subject = Twoje hasło zostało zmienione
notice-password-changed = Hasło do konta zostało zmienione, a pozostałe sesje zakończone.
notice-password-reset-subject = Twoje hasło zostało zresetowane
notice-email-change-requested-subject = trwa zmiana Twojego adresu e-mail
notice-email-change-requested = Adres e-mail konta zmieni się na { $address }, gdy nowy adres zostanie potwierdzony.
notice-email-changed-subject = Twój adres e-mail został zmieniony
notice-email-changed = Adres e-mail konta to teraz { $address }.
notice-totp-enabled-subject = włączono weryfikację dwuetapową
notice-totp-enabled = Weryfikacja dwuetapowa została włączona.
notice-totp-disabled-subject = wyłączono weryfikację dwuetapową
notice-totp-disabled = Weryfikacja dwuetapowa została wyłączona.
notice-codes-renewed-subject = nowe kody zapasowe
notice-codes-renewed = Konto ma nowe kody zapasowe. Stare już nie działają.
notice-code-used-subject = użyto kodu zapasowego
notice-code-used = Użyto jednego z kodów zapasowych.
notice-passkey-added-subject = dodano klucz dostępu
notice-passkey-added = Do konta dodano klucz dostępu.
notice-passkey-removed-subject = usunięto klucz dostępu
notice-passkey-removed = Z konta usunięto klucz dostępu.
notice-provider-linked-subject = połączono konto zewnętrzne
notice-provider-linked = Można się teraz na nie logować przez { $provider }.
notice-provider-unlinked-subject = odłączono konto zewnętrzne
notice-provider-unlinked = Nie można się już na nie logować przez { $provider }.
notice-device-id-removed-subject = usunięto wcześniejsze urządzenie
notice-device-id-removed = Jedno z wcześniejszych urządzeń nie zaloguje się już automatycznie.
notice-renamed-subject = Twoja nazwa została zmieniona
notice-deleted-subject = Twoje konto zostało usunięte
notice-deleted = Konto zostało usunięte. Możesz je przywrócić, logując się { $within }. Później zniknie bezpowrotnie.
notice-restored-subject = Twoje konto zostało przywrócone
notice-restored = Konto zostało przywrócone, a jego dane nie zostaną usunięte.
notice-renamed-username = Nazwa użytkownika to teraz { $name }. Nadal możesz logować się starą nazwą.
notice-renamed-display-name = Nazwa wyświetlana to teraz { $name }.
notice-renamed-no-display-name = Nazwa wyświetlana została usunięta.
notice-password-reset = Hasło do konta zostało zresetowane, a wszystkie sesje zakończone.
notice-ways-dropped = Klucze dostępu i połączone konta zostały usunięte, ponieważ dodano je przed potwierdzeniem tego adresu.
notice-ways-left = Inne sposoby dostępu do konta: { $ways }. Zaloguj się i usuń te, które nie są Twoje.
