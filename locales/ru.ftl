### Russian. Form of address: вы.
### Made by a language model from en.ftl, and not reviewed by a native speaker.
### To correct a phrase without a rebuild, put its line in ru.ftl in the folder that GWAR_LOCALES_DIR names, and restart.

field-email = Эл. почта
field-username = Имя пользователя
field-display-name = Отображаемое имя
field-password = Пароль
field-your-password = Ваш пароль
field-new-password = Новый пароль
field-confirm-password = Повторите пароль
field-invite = Код приглашения
field-six-digits = 6-значный код
field-second-factor = Код из приложения или резервный код
field-optional = (необязательно)
action-cancel = Отмена
action-continue = Продолжить
action-sign-in = Войти
action-sign-out = Выйти
action-stay-signed-in = Не выходить
action-back-to-sign-in = Вернуться ко входу
action-go-to-account = Перейти в аккаунт
action-create-account = Создать аккаунт
action-change-password = Сменить пароль
action-keep-progress = Сохранить прогресс
action-play-as-guest = Играть как гость
action-use-another-account = Сменить аккаунт
action-new-link = Получить новую ссылку
action-new-mail = Отправить новое письмо
action-verify = Подтвердить
action-remove = Удалить
action-deny = Отклонить
inbox-title = Проверьте почту
sign-out-title = Выход
already-playing = Уже играете?
ways-or = или
signed-in-as = Вы вошли как { $name }.
last-used = Последнее использование: { $time }

nav-skip = Перейти к содержимому
nav-label = Аккаунт
nav-overview = Обзор
nav-profile = Профиль
nav-security = Безопасность
nav-two-factor = 2FA
nav-devices = Устройства
nav-data = Мои данные
nav-admin = Управление
nav-moderation = Модерация

password-reveal = Показать: { $label }
password-strength = Надёжность
password-very-weak = Очень слабый
password-weak = Слабый
password-fair = Средний
password-good = Хороший
password-strong = Надёжный
password-rule-met = Выполнено:
password-rule-unmet = Не выполнено:
password-match = Пароли совпадают.
password-mismatch = Пароли пока не совпадают.

error-status = Ошибка { $status }
error-no-page = По этому адресу нет страницы. Возможно, в адресе опечатка или страница переехала.
error-set-up-two-factor = Настроить двухфакторную аутентификацию
error-sign-in-again = Войти снова
error-quote = Если ошибка повторяется, укажите в обращении:

login-title = Вход
login-confirm-title = Подтвердите, что это вы
login-confirm-intro = Для этого нужно заново войти в аккаунт { $username }. После входа вы сразу вернётесь обратно.
login-intro-app = После входа вы сразу вернётесь в приложение.
login-intro = Игра уже ждёт.
login-session-ended = Ваш сеанс завершён. Войдите, чтобы продолжить с того же места.
login-username = Имя пользователя или эл. почта
login-remember = Запомнить меня
login-forgot = Забыли пароль?
login-go-back = Назад
login-new-here = Впервые здесь?
login-register = Создать аккаунт
ways-passkey = Войти с ключом доступа
ways-continue-as-guest = Продолжить как гость
ways-provider = Продолжить через { $provider }

challenge-code-heading = Введите код
challenge-code-intro = Аккаунт { $username } защищён двухфакторной аутентификацией.
challenge-code-authenticator = Код из приложения
challenge-code-recovery = Резервный код
challenge-code-recovery-hint = Один из кодов, которые вы сохранили. Каждый действует один раз.
challenge-code-use-app = Ввести код из приложения
challenge-code-lost-phone = Потеряли телефон?
challenge-code-use-recovery = Ввести резервный код

challenge-email-title = Сначала подтвердите почту
challenge-email-intro = Для входа в аккаунт { $username } нужен подтверждённый адрес. Проверьте его и при необходимости исправьте — мы отправим новое письмо.
challenge-email-have-mail = Письмо уже пришло?
challenge-email-enter-code = Ввести код
challenge-invite-title = Нужно новое приглашение
challenge-invite-intro = Приглашение, по которому создан аккаунт { $username }, уже использовано или отозвано. Сам аккаунт вас ждёт.
restore-title = Восстановление аккаунта
restore-heading = Восстановить аккаунт?
restore-intro = Аккаунт { $username } удалён и { $date } будет стёрт навсегда. До этого его можно восстановить в прежнем виде.
restore-submit = Восстановить аккаунт
restore-new-guest = Начать заново как гость
restore-leave = Не восстанавливать

register-title = Создание аккаунта
register-heading = Создайте аккаунт
register-intro = Это займёт всего минуту.
register-intro-invite = Игра { $site } доступна по приглашениям.

guest-invite-title = Игра в гостевом режиме
guest-invite-intro = Игра { $site } доступна по приглашениям, в том числе для гостей.
guest-upgrade-title = Сохраните свой прогресс
guest-upgrade-intro = Сделайте гостевой аккаунт полноценным. Всё заработанное останется с вами, а играть можно будет на любом устройстве.
guest-upgrade-have-account = Есть полноценный аккаунт?
guest-upgrade-not-now = Не сейчас
guest-link-intro = Игра направила вас сюда, чтобы сделать гостевой аккаунт { $name } полноценным.
guest-warning = Вы играете как гость, поэтому ваш прогресс доступен только в этом браузере. Если удалить файлы cookie, он пропадёт навсегда.
guest-notice-heading = Вы играете как гость
guest-notice-text = Чтобы пользоваться этой функцией, сделайте гостевой аккаунт полноценным. Весь прогресс сохранится.

sign-out-heading = Выйти из аккаунта?
sign-out-anyway = Всё равно выйти
sign-out-done = Вы вышли из аккаунта
sign-out-of-site = Выйти из аккаунта { $site }?
sign-out-no-way-back = Мы не можем вернуть вас в приложение. { $flaw }

setback-title = Вход через { $provider }
setback-expired-heading = Время на вход истекло
setback-expired = Вход занял слишком много времени, уже выполнен или был начат в другом браузере.
setback-unavailable-heading = { $provider } не отвечает
setback-unavailable = Сейчас войти через { $provider } не получается. Дело не в вас, и ничего не изменилось. Попробуйте чуть позже.
setback-unconfirmed-heading = Не получилось
setback-unconfirmed = Сервис { $provider } не смог подтвердить, что это вы. Ничего не изменилось.
setback-linked-elsewhere-heading = Аккаунт уже используется
setback-linked-elsewhere = Этот аккаунт { $provider } привязан у нас к другому аккаунту. Чтобы попасть в него, выйдите и продолжите через { $provider }.
setback-already-linked-heading = Уже привязан другой аккаунт
setback-already-linked = У вас уже привязан другой аккаунт { $provider }. Сначала отвяжите его.
setback-other-account-heading = Это другой аккаунт
setback-other-account = Этот аккаунт { $provider } не привязан к тому, в который вы вошли.
setback-retry = Попробовать снова
setback-another-way = Войти другим способом
setback-back = Вернуться в аккаунт

sign-up-title = Выберите имя пользователя
sign-up-intro = Сервис { $provider } подтвердил, что это вы. Остался один шаг.
sign-up-guest = Вы играете как гость { $username }. В новый аккаунт этот прогресс не перейдёт.
sign-up-email-in-use = Ваш адрес эл. почты уже указан в одном из аккаунтов. Если это ваш аккаунт, войдите и привяжите к нему { $provider }. Если продолжить, будет создан отдельный аккаунт без этого адреса.
sign-up-use-that-account = Войти в тот аккаунт
sign-up-display-name-hint = Его видят другие игроки. Оставьте поле пустым, чтобы использовать имя пользователя.
sign-up-email-vouched = Вашим адресом эл. почты будет { $address }.
sign-up-email-to-verify = Мы отправим на адрес { $address } письмо для подтверждения.
sign-up-link-instead = Войти и привязать { $provider }

verify-title = Подтвердите почту
verify-code-intro = Перейдите по ссылке из нашего письма или введите здесь код из него.
verify-code-intro-address = Перейдите по ссылке из письма, отправленного на адрес { $address }, или введите здесь код из него.
verify-submit = Подтвердить адрес
verify-later = Подтвердить позже
verify-correct-address = Исправить адрес
verify-no-mail = Нет письма?
verify-send-new = Отправить новое
verify-link-intro = Подтвердите, что { $address } — адрес вашего аккаунта { $username }.
verify-replaced-heading = Эта ссылка заменена новой
verify-replaced = Чтобы подтвердить адрес { $address } для аккаунта { $username }, откройте наше последнее письмо.
verify-withdrawn-heading = Эта ссылка отозвана
verify-withdrawn = Аккаунт { $username } больше не ожидает подтверждения адреса { $address }.
verify-disown-intro = Это не ваш аккаунт? Удалите из него свой адрес.
verify-disown = Это не я
verify-resend-title = Новое письмо для подтверждения
verify-resend-heading = Получите новое письмо
verify-resend-intro = Введите адрес, указанный при регистрации, и мы отправим новую ссылку и код.

reset-request-title = Забыли пароль?
reset-request-intro = Введите адрес, указанный в аккаунте, и мы отправим ссылку для сброса пароля.
reset-request-submit = Отправить ссылку
reset-sent-intro = Если аккаунт с таким адресом существует, ссылка уже в пути. Она одноразовая и действует { $lifetime }.
reset-sent-no-mail = Нет письма? Проверьте папку «Спам» или { $retry }.
reset-sent-retry = попробуйте снова
reset-title = Задайте новый пароль
reset-intro = Для аккаунта { $username }. Сеансы на всех устройствах будут завершены.

dead-link-title = Эта ссылка больше не работает
dead-link-intro = Возможно, она уже использована, заменена новой или обрезана почтовой программой.
dead-link-expired-heading = Срок действия ссылки истёк
dead-link-expired = Ради безопасности аккаунта ссылки действуют недолго. Ничего не изменилось.

dashboard-title = Обзор
dashboard-play = Играть
dashboard-restricted-until = Для вас действует ограничение ({ $scope }) до { $time }.
dashboard-restricted = Для вас действует ограничение ({ $scope }) на неопределённый срок.
dashboard-restricted-reason = Причина: { $reason }
dashboard-renamed = Команда игры изменила ваше имя { $date }.
dashboard-entitlements = Привилегии
dashboard-until = До { $date }
dashboard-account = Аккаунт
dashboard-no-email = Не указана
dashboard-member-since = Дата регистрации
dashboard-last-login = Последний вход
dashboard-safety = Защитите аккаунт
dashboard-verify-email = Подтвердите почту
dashboard-verify-email-text = Подтвердите, что { $address } — ваш адрес.
dashboard-guest = Сохраните свой прогресс
dashboard-guest-text = Гостевой аккаунт доступен только в этом браузере.
dashboard-add-email = Добавьте адрес эл. почты
dashboard-add-email-action = Добавить
dashboard-email-verified = Ваша почта подтверждена
dashboard-email-text = Почта поможет вернуть доступ к аккаунту.
dashboard-two-factor-on = Двухфакторная аутентификация включена
dashboard-two-factor-on-text = Украденного пароля недостаточно, чтобы войти.
dashboard-two-factor = Включите двухфакторную аутентификацию
dashboard-two-factor-text = Тогда украденного пароля будет недостаточно.
dashboard-two-factor-action = Настроить
dashboard-devices = Следите за устройствами
dashboard-devices-text = Посмотрите, где выполнен вход.
dashboard-devices-action = Проверить

profile-title = Профиль
profile-intro = Так вас видят другие игроки.
profile-names = Имена
profile-names-intro = Имя пользователя нужно для входа, а отображаемое имя видно в игре.
profile-display-name-hint = Оставьте поле пустым, чтобы использовать имя пользователя.
profile-save = Сохранить профиль
profile-contributor = Соавтор
profile-contributor-intro = Соавторы помогают развивать игру { $site }.
profile-contributor-wish = Я хочу стать соавтором
profile-contributor-hint = Отменить это самостоятельно не получится.
profile-contributor-submit = Стать соавтором
profile-contributor-badge = Вы соавтор

security-title = Безопасность
security-intro = Способы входа в ваш аккаунт. О каждом изменении мы сообщаем по почте.
security-password = Пароль
security-password-intro = После смены пароля сеансы на других устройствах завершатся.
security-password-none = У вас пока нет пароля. С ним можно будет входить и по имени пользователя.
security-current-password = Текущий пароль
security-set-password = Задать пароль
security-email = Эл. почта
security-email-intro = Сюда приходят ссылки для сброса пароля и уведомления о безопасности. Новый адрес начнёт действовать после подтверждения.
security-email-verified = Подтверждён
security-email-unverified = Не подтверждён
security-email-pending = Ожидает
security-new-email = Новый адрес
security-change-email = Сменить адрес
security-add-email = Добавить адрес

passkeys-heading = Ключи доступа
passkeys-intro = Входите по отпечатку пальца, лицу или коду разблокировки экрана. Пароль не нужен, а значит, и красть нечего.
passkeys-none = У вас пока нет ключей доступа.
passkeys-added = Добавлен { $date }
passkeys-never-used = Ещё не использовался
passkeys-remove-named = Удалить ключ «{ $name }»
passkeys-rename = Переименовать
passkeys-rename-named = Переименовать ключ «{ $name }»
passkeys-new-name = Новое название
passkeys-save-name = Сохранить название
passkeys-name = Название ключа доступа
passkeys-name-hint = Например, «Телефон» или «Рабочий ноутбук».
passkeys-default-name = Ключ доступа
passkeys-add = Добавить ключ доступа
passkeys-unsupported = Чтобы добавить ключ, откройте { $url } в браузере с поддержкой ключей доступа и включённым JavaScript.
passkeys-unavailable = Ключи доступа работают только на сайтах с https и доменным именем, поэтому здесь их добавить нельзя.
passkeys-unused = Ключ доступа не был использован. Можно попробовать снова.
passkeys-duplicate = На этом устройстве уже есть ключ доступа для вашего аккаунта.
passkeys-unreachable = Не удаётся связаться с сервером. Попробуйте снова.
passkeys-failed = С ключом доступа что-то пошло не так. Попробуйте снова.

linked-heading = Привязанные аккаунты
linked-intro = Входите через аккаунт, который у вас уже есть в другом сервисе.
linked-intro-guest = Привяжите любой из них, и гостевой аккаунт станет полноценным, сохранив весь прогресс.
linked-yes = Привязан
linked-no = Не привязан
linked-switched-off = Отключён
linked-since = С { $date }
linked-name-since = { $name }, с { $date }
linked-link = Привязать
linked-link-named = Привязать { $provider }
linked-unlink = Отвязать
linked-unlink-named = Отвязать { $provider }

device-ids-heading = Прежние устройства
device-ids-intro = Игра запомнила эти устройства ещё до переноса вашего аккаунта сюда и по-прежнему выполняет на них вход, но только для игры. Удалите те, которых у вас больше нет.
device-ids-intro-guest = Игра запомнила эти устройства ещё до переноса вашего аккаунта сюда и по-прежнему выполняет на них вход. Удалите те, которых у вас больше нет.
device-ids-name = Устройство { $id }
device-ids-remove-named = Удалить устройство { $id }
device-ids-last-sign-in = Последний вход: { $time }
device-ids-no-sign-in = Нет данных о входах

two-factor-title = Двухфакторная аутентификация
two-factor-intro = Код с телефона в дополнение к паролю — чтобы украденного пароля было недостаточно.
two-factor-app = Приложение-аутентификатор
two-factor-off = Выкл.
two-factor-on = Вкл.
two-factor-off-intro = Подойдёт любое: например, Aegis, Google Authenticator или ваш менеджер паролей.
two-factor-outline = Вы отсканируете QR-код и введёте код из приложения. Затем получите десять резервных кодов на случай потери телефона.
two-factor-set-up = Настроить 2FA
two-factor-step-one = Шаг 1
two-factor-scan = Отсканируйте код в приложении
two-factor-same-phone = Вы сейчас на этом же телефоне? { $open }.
two-factor-open-app = Откройте в приложении
two-factor-qr = QR-код для приложения-аутентификатора
two-factor-type-key = Или введите этот ключ:
two-factor-step-two = Шаг 2
two-factor-enter-code = Введите код из приложения
two-factor-enter-code-intro = Пока вы его не введёте, ничего не изменится.
two-factor-turn-on = Включить
two-factor-save-codes = Сохраните резервные коды
two-factor-save-codes-intro = Если вы потеряете телефон, по каждому коду можно будет войти один раз. Храните их в надёжном месте: больше мы их не покажем.
two-factor-download = Скачать
two-factor-saved = Коды сохранены
two-factor-on-intro = При входе запрашивается код. Чтобы перейти на новый телефон, выключите двухфакторную аутентификацию и настройте её заново.
two-factor-turn-off = Выключить
two-factor-codes = Резервные коды
two-factor-codes-left =
    { $count ->
        [one] Остался { $count }
        [few] Осталось { $count }
        [many] Осталось { $count }
       *[other] Осталось { $count }
    }
two-factor-codes-intro = Новые коды заменят все прежние.
two-factor-renew = Получить новые коды

devices-title = Устройства
devices-intro = Если видите незнакомое устройство, завершите его сеанс.
devices-intro-password = Если видите незнакомое устройство, завершите его сеанс и смените пароль.
devices-signed-in = Активные сеансы
devices-connect = Подключить консоль
devices-play-only = Только игра
devices-current = Это устройство
devices-active = Сейчас активно
devices-end-session = Завершить сеанс
devices-end-others = Завершить другие сеансы
devices-end-all = Выйти везде
devices-manage-apps = Управление приложениями
devices-apps =
    { $count ->
        [one] С этим аккаунтом вы входите в { $count } приложение.
        [few] С этим аккаунтом вы входите в { $count } приложения.
        [many] С этим аккаунтом вы входите в { $count } приложений.
       *[other] С этим аккаунтом вы входите в { $count } приложений.
    }
devices-activity = Недавние действия
devices-activity-what = Что
devices-activity-by = Кто
devices-activity-address = Адрес
devices-activity-when = Когда

data-title = Мои данные
data-intro = Они принадлежат вам: их можно скачать или удалить.
data-download = Скачивание данных
data-download-intro = Один файл JSON, без ожидания.
data-download-contents = Ваш профиль, привилегии, устройства, ключи доступа, привязанные аккаунты, приложения и история действий. Пароля и других секретных данных в файле нет.
data-download-submit = Скачать мои данные
data-delete = Удаление аккаунта
data-delete-intro = У вас будет { $grace }, чтобы передумать.
data-delete-outcome = Сеансы на всех устройствах сразу завершатся. Чтобы восстановить аккаунт, войдите { $within_grace }, иначе он будет стёрт навсегда.
data-delete-wish = Я хочу удалить свой аккаунт
data-delete-submit = Удалить мой аккаунт

apps-title = Приложения
apps-intro = Отключённое приложение теряет доступ. Уже полученные им данные и ваш аккаунт в нём сохраняются.
apps-connected = Подключённые
apps-none = К этому аккаунту не подключено ни одного приложения.
apps-disconnect = Отключить
apps-last-sign-in = Последний вход: { $time }

authorize-title = Войти в приложение { $app }?
authorize-intro = Вы вошли как { $username }. Приложение не узнает ваш пароль и не сможет ничего изменить в аккаунте.
authorize-abilities = Приложение сможет
authorize-unverified = Ваш адрес не подтверждён, поэтому приложение его не получит. Некоторым приложениям он нужен.
authorize-verify = Подтвердить сейчас
authorize-no-email = В вашем аккаунте не указан адрес эл. почты. Некоторым приложениям он нужен.
authorize-add-email = Добавить в новой вкладке
authorize-caution = Разрешайте доступ, только если вы сами сейчас начали этот вход.
authorize-allow = Разрешить
authorize-disconnect-hint = Приложение можно отключить в любой момент в разделе «Устройства».
authorize-destination = Затем вы перейдёте на { $host }.
authorize-reply-title = Назад в приложение { $app }

connect-title = Подключение устройства
connect-intro = Введите код, который показывает ваша консоль или игра.
connect-code = Код устройства
approval-title = Одобрить это устройство?
approval-intro = { $client } запрашивает разрешение играть как { $username }. Устройство не сможет ничего изменить в вашем аккаунте.
approval-address = Запрос с адреса { $address }
approval-lifetime = Сеанс продлится, пока вы не завершите его в разделе «Устройства». Максимальный срок — { $longest }.
approval-caution = Одобряйте, только если видите этот код на экране перед собой. Если вам его кто-то прислал, отклоните запрос.
approval-approve = Одобрить
approval-not-yours = Это не ваш аккаунт?

join-sentences = { $first } { $second }
join-comma = { $first }, { $second }
join-semicolon = { $first }; { $second }
join-field = { $field }: { $reasons }
date = { $day } { $month ->
        [1] января
        [2] февраля
        [3] марта
        [4] апреля
        [5] мая
        [6] июня
        [7] июля
        [8] августа
        [9] сентября
        [10] октября
        [11] ноября
       *[12] декабря
    } { $year }
date-time = { $date }, { $time } UTC
time-span =
    { $unit ->
        [second] { $count ->
            [one] { $count } секунда
            [few] { $count } секунды
            [many] { $count } секунд
           *[other] { $count } секунд
        }
        [minute] { $count ->
            [one] { $count } минута
            [few] { $count } минуты
            [many] { $count } минут
           *[other] { $count } минут
        }
        [hour] { $count ->
            [one] { $count } час
            [few] { $count } часа
            [many] { $count } часов
           *[other] { $count } часов
        }
       *[day] { $count ->
            [one] { $count } день
            [few] { $count } дня
            [many] { $count } дней
           *[other] { $count } дней
        }
    }
time-in =
    { $unit ->
        [second] { $count ->
            [one] через { $count } секунду
            [few] через { $count } секунды
            [many] через { $count } секунд
           *[other] через { $count } секунд
        }
        [minute] { $count ->
            [one] через { $count } минуту
            [few] через { $count } минуты
            [many] через { $count } минут
           *[other] через { $count } минут
        }
        [hour] { $count ->
            [one] через { $count } час
            [few] через { $count } часа
            [many] через { $count } часов
           *[other] через { $count } часов
        }
       *[day] { $count ->
            [one] через { $count } день
            [few] через { $count } дня
            [many] через { $count } дней
           *[other] через { $count } дней
        }
    }
time-for = { time-within }
time-within =
    { $unit ->
        [second] { $count ->
            [one] в течение { $count } секунды
            [few] в течение { $count } секунд
            [many] в течение { $count } секунд
           *[other] в течение { $count } секунд
        }
        [minute] { $count ->
            [one] в течение { $count } минуты
            [few] в течение { $count } минут
            [many] в течение { $count } минут
           *[other] в течение { $count } минут
        }
        [hour] { $count ->
            [one] в течение { $count } часа
            [few] в течение { $count } часов
            [many] в течение { $count } часов
           *[other] в течение { $count } часов
        }
       *[day] { $count ->
            [one] в течение { $count } дня
            [few] в течение { $count } дней
            [many] в течение { $count } дней
           *[other] в течение { $count } дней
        }
    }

refusal-email-taken = Этот адрес эл. почты уже используется.
refusal-username-taken = Это или похожее имя пользователя уже занято.
refusal-name-taken = Это имя уже занято.
refusal-registration-closed = Регистрация сейчас закрыта.
refusal-invalid-invite = Чтобы присоединиться, нужно действующее приглашение. Ваше не найдено, уже использовано или просрочено.
refusal-guests-disabled = Гостевой режим отключён.
refusal-not-a-guest = Это уже полноценный аккаунт.
refusal-guest-must-upgrade = Сначала сделайте гостевой аккаунт полноценным.
refusal-invalid-credentials = Неверное имя пользователя, адрес эл. почты или пароль.
refusal-unknown-guest-key = Этот гостевой ключ недействителен.
refusal-unknown-passkey = Ключ доступа не принят. Возможно, он удалён из аккаунта.
refusal-invalid-code = Код неверен или уже использован.
refusal-expired-challenge = Время на вход истекло. Начните заново.
refusal-email-not-verified = Перед входом подтвердите адрес эл. почты.
refusal-account-deleted = Этот аккаунт удалён. Его ещё можно восстановить.
refusal-unknown-identity = Этот идентификатор не привязан ни к одному аккаунту.
refusal-identity-taken = Этот идентификатор привязан к другому аккаунту.
refusal-already-linked = К этому аккаунту привязан другой идентификатор этого сервиса.
refusal-invalid-link-token = Значение link_token не соответствует активному сеансу.
refusal-invalid-platform-token = Подтверждение от платформы неверно, устарело или выдано для другой игры.
refusal-spent-platform-token = Это подтверждение уже использовано. Запросите у платформы новое.
refusal-platform-away = Платформа сейчас недоступна. Попробуйте чуть позже.
refusal-platform-misconfigured = Платформа не принимает запросы этого сервера. Исправить это должен его оператор.
refusal-invalid-ticket = Билет неверен, просрочен, выдан для другого сервера, либо игроку закрыт доступ.
refusal-invalid-link = Ссылка недействительна. Возможно, она уже использована или обрезана.
refusal-expired-link = Срок действия ссылки или кода истёк.
refusal-wrong-verification-code = Код неверен, или было слишком много попыток. Вы можете запросить новый.
refusal-address-frozen = Адрес этого аккаунта сейчас нельзя изменить.
refusal-unknown-device-code = Код неверен или устарел. Сверьте его с кодом на устройстве.
refusal-invalid-refresh-token = Токен обновления недействителен. Войдите снова.
refusal-invalid-access-token = Этот токен доступа больше не действует или не выдавался здесь приложению.
refusal-invalid-client = Клиент неизвестен, или его секрет неверен.
refusal-unauthorized-grant = Этому клиенту не разрешён такой тип авторизации.
refusal-invalid-scope = Этому клиенту выданы не все запрошенные области доступа.
refusal-no-client = Передайте идентификатор и секрет клиента через HTTP Basic либо его токен доступа.
refusal-provider-not-given = Этот клиент не вправе подтверждать личность игроков из этого сервиса.
refusal-staff-account = С аккаунтом модератора или администратора этого сделать нельзя.
refusal-admins-ban = Блокировку или ограничение установил администратор, поэтому снять их или сократить срок может только администратор.
refusal-unauthenticated = Вы не вошли в аккаунт.
refusal-forbidden = У вашего аккаунта нет прав на это действие.
refusal-play-only-session = На этом устройстве выполнен вход только для игры.
refusal-cross-origin = Запрос пришёл с другого сайта и поэтому отклонён.
refusal-two-factor-required = Администраторы и модераторы должны входить с двухфакторной аутентификацией: с кодом из приложения или ключом доступа.
refusal-reauthentication-required = Подтвердите, что это вы: введите текущий пароль или войдите снова.
refusal-incorrect-password = Текущий пароль указан неверно.
refusal-already-enabled = Двухфакторная аутентификация уже включена.
refusal-not-enabled = Двухфакторная аутентификация не настроена.
refusal-last-admin = Это последний администратор. Сначала назначьте другого.
refusal-last-way-in = Это единственный способ входа в аккаунт. Сначала добавьте другой.
refusal-passkeys-unavailable = Ключи доступа работают только на сайтах с https и доменным именем или на localhost.
refusal-not-found = Здесь ничего нет.
refusal-idempotency-key-reused = Этот Idempotency-Key уже использован для другого запроса.
refusal-cursor-expired = После этого курсора сохранились не все события. Загрузите данные игроков заново и продолжите с текущего момента.
refusal-busy = Сервер перегружен. Попробуйте чуть позже.
refusal-method-not-allowed = Этот адрес не поддерживает такой метод.
refusal-timed-out = Передача запроса заняла слишком много времени.
refusal-insufficient-scope = Для этого нужна область доступа { $scope }.
refusal-insufficient-balance = Значение { $name } стало бы меньше нуля.
refusal-entitlement-overflow = Значение { $name } стало бы слишком большим для хранения.
refusal-entitlement-expires = Значение { $name } нельзя увеличить, пока у него есть срок действия.
refusal-rate-limited = Слишком много попыток. Попробуйте снова { $wait }.
refusal-account-locked = Вход в аккаунт временно закрыт: слишком много неудачных попыток. Попробуйте снова { $wait } или сбросьте пароль.
refusal-code-login-closed = Слишком много неверных кодов. Войдите другим способом или попробуйте снова { $wait }.
refusal-malformed = Не удалось прочитать запрос: { $cause }.
refusal-not-json = Тело запроса — некорректный JSON: { $cause }.
refusal-wrong-content-type = Заголовок Content-Type должен иметь значение { $wanted }.
refusal-too-large = Размер запроса превышает { $limit } КиБ.
refusal-banned-until = Этот аккаунт заблокирован до { $end }. Причина: { $reason }
refusal-banned = Этот аккаунт заблокирован навсегда. Причина: { $reason }
refusal-captcha-failed = Не удалось убедиться, что вы не робот. Попробуйте снова.
refusal-captcha-away = Сейчас мы не можем убедиться, что вы не робот. Попробуйте чуть позже.
refusal-wrong-login-code = Код неверен, устарел или уже использован.
refusal-outage = Сервис временно недоступен. Попробуйте чуть позже.
refusal-fault = У нас что-то пошло не так. Попробуйте снова.
refusal-unreadable = Не удалось прочитать запрос.
refusal-borrowed-game = В эту игру нельзя играть с одолженной копией.
refusal-steam-ban = Этот аккаунт Steam заблокирован в игре.
refusal-cause-cut-short = его тело получено не полностью
refusal-cause-not-an-object = его тело должно быть объектом JSON

reason-required = Это обязательное поле.
reason-nul = Символы NUL недопустимы.
reason-misfit = Это значение не подходит: { $cause }.
reason-name-reserved = Это имя зарезервировано. Выберите другое.
reason-username-length =
    { $max ->
        [one] Введите от { $min } до { $max } символа.
        [few] Введите от { $min } до { $max } символов.
        [many] Введите от { $min } до { $max } символов.
       *[other] Введите от { $min } до { $max } символов.
    }
reason-username-characters = Используйте только буквы, цифры, дефисы, подчёркивания и точки.
reason-control-characters = Управляющие символы и символы направления текста недопустимы.
reason-display-name-length =
    { $max ->
        [one] Введите от { $min } до { $max } символа или оставьте поле пустым.
        [few] Введите от { $min } до { $max } символов или оставьте поле пустым.
        [many] Введите от { $min } до { $max } символов или оставьте поле пустым.
       *[other] Введите от { $min } до { $max } символов или оставьте поле пустым.
    }
reason-email-length =
    { $max ->
        [one] Адрес эл. почты не может быть длиннее { $max } символа.
        [few] Адрес эл. почты не может быть длиннее { $max } символов.
        [many] Адрес эл. почты не может быть длиннее { $max } символов.
       *[other] Адрес эл. почты не может быть длиннее { $max } символов.
    }
reason-email = Введите адрес эл. почты вида name@example.org.
reason-not-an-address = Введите адрес эл. почты, например name@example.org.
reason-same-address = Это и так ваш адрес.
reason-passwords-differ = Пароли не совпадают.
reason-password-short =
    { $min ->
        [one] Введите не менее { $min } символа.
        [few] Введите не менее { $min } символов.
        [many] Введите не менее { $min } символов.
       *[other] Введите не менее { $min } символов.
    }
reason-password-long =
    { $max ->
        [one] Введите не более { $max } символа. В этом пароле их { $length }.
        [few] Введите не более { $max } символов. В этом пароле их { $length }.
        [many] Введите не более { $max } символов. В этом пароле их { $length }.
       *[other] Введите не более { $max } символов. В этом пароле их { $length }.
    }
reason-password-nul = Пароль не может содержать символ NUL.
reason-password-lacks = Добавьте { $classes }.
reason-password-personal = Не используйте в качестве пароля своё имя пользователя, адрес эл. почты или название сайта.
reason-password-common = Этот пароль слишком распространён: его подберут одним из первых.
reason-password-breached = Этот пароль встречался в утечках данных, и злоумышленники наверняка его попробуют. Выберите другой.
reason-same-password = Это ваш текущий пароль. Выберите другой.
reason-terms = Чтобы продолжить, примите условия.
reason-terms-outdated = Условия изменились с тех пор, как вы их видели. Прочитайте их ещё раз.
reason-language = Выберите один из этих языков: { $tags }.
reason-too-many-passkeys =
    { $max ->
        [one] В аккаунте может быть не более { $max } ключа доступа. Сначала удалите один.
        [few] В аккаунте может быть не более { $max } ключей доступа. Сначала удалите один.
        [many] В аккаунте может быть не более { $max } ключей доступа. Сначала удалите один.
       *[other] В аккаунте может быть не более { $max } ключей доступа. Сначала удалите один.
    }
reason-passkey-expired = Добавление ключа доступа заняло слишком много времени. Начните заново.
reason-passkey-refused = Ключ доступа не принят: { $cause }.
reason-passkey-in-use = Этот ключ доступа уже используется.
reason-not-a-passkey = Это не учётные данные WebAuthn: { $cause }.
reason-passkey-name =
    { $max ->
        [one] Введите одну строку длиной от 1 до { $max } символа.
        [few] Введите одну строку длиной от 1 до { $max } символов.
        [many] Введите одну строку длиной от 1 до { $max } символов.
       *[other] Введите одну строку длиной от 1 до { $max } символов.
    }
reason-no-identifier = Укажите имя пользователя или адрес эл. почты.
reason-no-token = Укажите токен либо адрес эл. почты и код.
reason-guest-key-with-cookie = При использовании cookie ключ хранится в браузере.
reason-guest-key =
    { $length ->
        [one] Сгенерируйте { $length } символ (буквы и цифры) криптостойким генератором случайных чисел.
        [few] Сгенерируйте { $length } символа (буквы и цифры) криптостойким генератором случайных чисел.
        [many] Сгенерируйте { $length } символов (буквы и цифры) криптостойким генератором случайных чисел.
       *[other] Сгенерируйте { $length } символов (буквы и цифры) криптостойким генератором случайных чисел.
    }
reason-too-many-players =
    { $max ->
        [one] Запрашивайте не более { $max } игрока.
        [few] Запрашивайте не более { $max } игроков.
        [many] Запрашивайте не более { $max } игроков.
       *[other] Запрашивайте не более { $max } игроков.
    }
reason-audience-length =
    { $max ->
        [one] Укажите имя игрового сервера длиной от 1 до { $max } символа.
        [few] Укажите имя игрового сервера длиной от 1 до { $max } символов.
        [many] Укажите имя игрового сервера длиной от 1 до { $max } символов.
       *[other] Укажите имя игрового сервера длиной от 1 до { $max } символов.
    }
reason-audience-own = Билет нельзя выдать для этого API.
reason-audience-unlisted = Это не сервер игры: его нет в списке GWAR_TICKET_AUDIENCES.
reason-audience-app = Билет нельзя выдать для приложения: оно примет его за ID-токен.

rule-class-upper = заглавную букву
rule-class-lower = строчную букву
rule-class-digit = цифру
rule-class-symbol = спецсимвол
rule-includes = Содержит { $class }
rule-length =
    { $max ->
        [one] От { $min } до { $max } символа
        [few] От { $min } до { $max } символов
        [many] От { $min } до { $max } символов
       *[other] От { $min } до { $max } символов
    }
rule-uncommon = Не из распространённых и не ваше имя
rule-username =
    { $max ->
        [one] От { $min } до { $max } символа: буквы, цифры, дефисы, подчёркивания или точки.
        [few] От { $min } до { $max } символов: буквы, цифры, дефисы, подчёркивания или точки.
        [many] От { $min } до { $max } символов: буквы, цифры, дефисы, подчёркивания или точки.
       *[other] От { $min } до { $max } символов: буквы, цифры, дефисы, подчёркивания или точки.
    }

accepted-email-change = Проверьте новый ящик: туда придёт письмо для подтверждения адреса.
accepted-reset = Если аккаунт с таким адресом существует, ссылка уже в пути.
accepted-verification = Если этот адрес ожидает подтверждения, новое письмо уже в пути.
accepted-sign-up = Проверьте почту, чтобы завершить регистрацию.
accepted-login-code = Если это подтверждённый адрес аккаунта, код уже в пути.

headline-forbidden = Проход закрыт
headline-not-found = Страница не найдена
headline-timeout = Время ожидания истекло
headline-too-large = Слишком много данных
headline-too-fast = Не так быстро
headline-outage = Скоро вернёмся
headline-fault = Что-то пошло не так
headline-other = Не получилось

flash-deleted = Ваш аккаунт удалён. Чтобы восстановить его, войдите { $within }.
flash-device-id-removed = Это устройство больше не сможет входить автоматически.
flash-address-kept = Ваш адрес остаётся прежним.
flash-check-new-address = Проверьте почту по этому адресу, чтобы подтвердить его.
flash-passkey-added = Ключ доступа добавлен.
flash-passkey-renamed = Ключ доступа переименован.
flash-passkey-removed = Ключ доступа удалён.
flash-password-set = Новый пароль задан, сеансы на других устройствах завершены.
flash-address-change-cancelled = Смена адреса эл. почты отменена.
flash-contributor = Теперь вы соавтор. Спасибо!
flash-profile-saved = Профиль сохранён.
flash-password-reset = Пароль изменён. Войдите с новым паролем.
flash-ways-dropped = Ключи доступа и привязки аккаунтов удалены, так как этот адрес раньше не был подтверждён.
flash-ways-left = Другие способы входа в аккаунт: { $ways }. На следующей странице удалите те, которые вам не принадлежат.
way-passkeys =
    { $count ->
        [one] { $count } ключ доступа
        [few] { $count } ключа доступа
        [many] { $count } ключей доступа
       *[other] { $count } ключей доступа
    }
way-reset-mail = сброс пароля через письмо на адрес { $address }
flash-session-ended = Сеанс на том устройстве завершён.
flash-session-gone = Этот сеанс уже был завершён.
flash-others-ended = Сеансы на всех остальных устройствах завершены.
flash-all-ended = Вы вышли на всех устройствах.
flash-two-factor-on = Двухфакторная аутентификация включена.
flash-two-factor-off = Двухфакторная аутентификация выключена.
flash-codes-renewed = У вас новые резервные коды. Старые больше не действуют.
recovery-codes-file = Резервные коды для аккаунта { $name } в игре { $site }. Каждый действует один раз.
flash-verified = Теперь { $address } — подтверждённый адрес аккаунта { $name }.
flash-disowned = Адрес { $address } удалён из аккаунта { $name }.
flash-mail-sent = Новое письмо уже в пути.
flash-mail-maybe-sent = Если этот адрес ожидает подтверждения, новое письмо уже в пути.
flash-restored = С возвращением! Ваш аккаунт восстановлен.
flash-upgrade-waits = Подтвердите адрес эл. почты, и пароль начнёт действовать.
flash-upgraded = Теперь у вас полноценный аккаунт. Весь прогресс сохранён.
flash-nearly-there = Почти готово. Подтвердите адрес, а затем войдите.
flash-signed-out = Вы вышли из аккаунта.
flash-linked = Аккаунт { $provider } привязан.
flash-unlinked = Аккаунт { $provider } отвязан.
flash-provider-cancelled = Вход через { $provider } отменён.
flash-upgraded-by-provider = Теперь у вас полноценный аккаунт. Весь прогресс сохранён. Имя пользователя можно выбрать в профиле.
flash-app-disconnected = Приложение { $app } отключено.
flash-app-gone = Это приложение уже было отключено.
flash-app-sign-in = Войдите, чтобы перейти в приложение { $app }.
flash-app-sign-up = Создайте аккаунт, чтобы перейти в приложение { $app }.
flash-app-needs-account = Для приложения { $app } нужен полноценный аккаунт.
flash-app-needs-verification = Для приложения { $app } нужен полноценный аккаунт. Подтвердите адрес, чтобы завершить регистрацию.
flash-app-other-account = Приложение { $app } ожидает входа в другой ваш аккаунт.
flash-app-sign-in-again = Приложение { $app } просит вас войти снова.
flash-device-approved = Одобрено. Можно вернуться в приложение { $app }.
flash-device-denied = Отклонено. Вход в приложение { $app } не выполнен.

app-request-unknown-client = Приложение, которое направило вас сюда, неизвестно этому сайту: его client_id не указан или неверен.
app-request-redirect = Приложение хочет направить вас на адрес, который оно не зарегистрировало: его redirect_uri не указан или неверен.
app-request-expired = Время на вход истекло. Вернитесь в приложение и начните заново.
app-request-too-long = Запрос приложения длиннее 6000 символов.
app-request-repeated = Приложение передало один и тот же параметр несколько раз.
app-request-foreign-hint = Приложение передало id_token_hint, который ему здесь не выдавали.
app-request-anonymous = Приложение не назвало себя ни через id_token_hint, ни через client_id.
app-request-logout-redirect = Приложение не зарегистрировало свой post_logout_redirect_uri.

scope-open-id = Узнавать вас, когда вы возвращаетесь
scope-profile = Видеть ваше имя пользователя, отображаемое имя и аватар
scope-email = Видеть ваш адрес эл. почты, если он подтверждён
scope-game = Видеть вашу роль, ваше имущество в игре и наложенные на вас ограничения
scope-play = Играть от вашего имени, пока вы его не отключите, и видеть ваш аккаунт с подтверждённым адресом эл. почты
scope-offline = Сохранять этот доступ в ваше отсутствие

event-registered = Аккаунт создан
event-guest-upgraded = Гостевой аккаунт стал полноценным
event-guest-merged = Гостевой аккаунт объединён с этим
event-login = Вход
event-login-failed = Неудачная попытка входа
event-login-refused = Во входе отказано
event-locked = Вход закрыт после неудачных попыток
event-unlocked = Вход снова открыт
event-logout = Выход
event-session-ended = Сеанс завершён
event-sessions-ended = Сеансы завершены
event-refresh-token-reused = Сеанс завершён: токен обновления использован дважды
event-code-reused = Сеанс завершён: код авторизации приложения использован дважды
event-device-approved = Устройство одобрено
event-device-denied = Устройство отклонено
event-app-allowed = Приложению разрешён доступ
event-app-revoked = Приложение отключено
event-email-verified = Адрес эл. почты подтверждён
event-email-change-requested = Запрошена смена адреса эл. почты
event-email-changed = Адрес эл. почты изменён
event-email-disowned = Адрес эл. почты удалён его владельцем
event-password-changed = Пароль изменён
event-reset-requested = Запрошен сброс пароля
event-password-reset = Пароль сброшен
event-profile-changed = Профиль изменён
event-totp-enabled = Двухфакторная аутентификация включена
event-totp-disabled = Двухфакторная аутентификация выключена
event-recovery-code-used = Использован резервный код
event-recovery-codes-renewed = Резервные коды обновлены
event-passkey-added = Ключ доступа добавлен
event-passkey-renamed = Ключ доступа переименован
event-passkey-removed = Ключ доступа удалён
event-provider-linked = Внешний аккаунт привязан
event-provider-unlinked = Внешний аккаунт отвязан
event-device-id-removed = Прежнее устройство удалено
event-terms-accepted = Условия приняты
event-data-exported = Данные скачаны
event-deleted = Аккаунт удалён
event-restored = Аккаунт восстановлен
event-role-changed = Роль изменена
event-entitlements-changed = Привилегии изменены
event-banned = Аккаунт заблокирован
event-unbanned = Блокировка снята
event-restricted = Наложено ограничение
event-unrestricted = Ограничение снято
event-renamed = Имя изменено командой игры
event-updated-by-import = Данные обновлены из прежней системы

detail-password = пароль
detail-passkey = ключ доступа
detail-guest = гость
detail-device = устройство
detail-device-id = ID устройства
detail-mailed-code = код из письма
detail-second-factor = второй фактор
detail-banned = блокировка
detail-all = все
detail-all-others = все остальные
detail-display-name = отображаемое имя
detail-ways-removed = ключи доступа и привязки аккаунтов удалены
detail-username = имя пользователя с «{ $old }» на «{ $new }»
detail-role = с «{ $old }» на «{ $new }»
detail-as-role = роль: { $role }
detail-until = { $reason } (до { $end })
actor-system = Система
actor-moderator = Модератор
actor-game = Игра
actor-admin = Администратор
device-name = { $browser } на { $system }
device-name-unknown = Неизвестное устройство
device-name-earlier = Прежнее устройство

role-guest = гость
role-user = пользователь
role-contributor = соавтор
role-moderator = модератор
role-admin = администратор
entitlement-patron_tier = уровень спонсора
entitlement-character_slots = ячейки персонажей
entitlement-bank_slots = ячейки в банке
entitlement-marketplace_slots = ячейки на рынке
restriction-chat = чат
restriction-trade = торговля

language-label = Язык
language-about = Для этих страниц, наших писем и сообщений, которые показывает игра.
language-automatic = Как в браузере или игре
language-save = Сохранить язык

terms-footer-terms = Условия
terms-footer-privacy = Конфиденциальность
terms-footer-support = Поддержка
terms-accept = Я принимаю { $terms }.
terms-accept-privacy = Я принимаю { $terms } и подтверждаю ознакомление с { $privacy }.
terms-accept-age =
    { $age ->
        [one] Мне исполнился { $age } год, и я принимаю { $terms }.
        [few] Мне исполнилось { $age } года, и я принимаю { $terms }.
        [many] Мне исполнилось { $age } лет, и я принимаю { $terms }.
       *[other] Мне исполнилось { $age } лет, и я принимаю { $terms }.
    }
terms-accept-age-privacy =
    { $age ->
        [one] Мне исполнился { $age } год, я принимаю { $terms } и подтверждаю ознакомление с { $privacy }.
        [few] Мне исполнилось { $age } года, я принимаю { $terms } и подтверждаю ознакомление с { $privacy }.
        [many] Мне исполнилось { $age } лет, я принимаю { $terms } и подтверждаю ознакомление с { $privacy }.
       *[other] Мне исполнилось { $age } лет, я принимаю { $terms } и подтверждаю ознакомление с { $privacy }.
    }
terms-link-terms = условия использования
terms-link-privacy = политикой конфиденциальности
terms-title = Примите условия
terms-intro = Прежде чем продолжить, прочитайте и примите условия использования игры { $site }.
terms-intro-changed = Условия использования игры { $site } изменились. Чтобы продолжить, прочитайте и примите их.
terms-submit = Принять и продолжить
terms-decline = Скачать или удалить мои данные

code-login-offer = Получить код на почту
code-login-title = Вход по коду
code-login-intro = Введите подтверждённый адрес своего аккаунта, и мы отправим вам код. Пароль не нужен.
code-login-send = Отправить код
code-login-sent = Если { $address } — подтверждённый адрес аккаунта, код уже в пути. Он одноразовый и действует { $lifetime }.
code-login-field = 8-значный код
code-login-hint = Нет нового письма? Проверьте папку «Спам» или введите код из нашего последнего письма.
code-login-again = Запросить снова

captcha-needs-script = Этой форме нужен JavaScript, чтобы убедиться, что вы не робот.

mail-or-code = Или введите этот код:
mail-label = { $label }:
mail-verification-subject = Подтвердите адрес эл. почты для игры { $site }
mail-verification-text = Этот адрес указан для аккаунта { $name } в игре { $site }. Подтвердите, что он принадлежит вам.
mail-verification-button = Подтвердить адрес
mail-verification-note = Ссылка и код одноразовые и действуют { $lifetime }. Если это не ваш аккаунт, перейдите по ссылке и нажмите «Это не я», чтобы удалить из него свой адрес.
mail-reset-subject = Сброс пароля в игре { $site }
mail-reset-text = Кто-то запросил сброс пароля от аккаунта { $name } в игре { $site }.
mail-reset-button = Задать новый пароль
mail-reset-note = Ссылка одноразовая и действует { $lifetime }. Если вы её не запрашивали, не обращайте внимания на это письмо: пароль останется прежним.
mail-in-use-subject = У вас уже есть аккаунт в игре { $site }
mail-in-use-text = Кто-то пытался указать этот адрес для другого аккаунта. Он уже используется в аккаунте { $name }.
mail-in-use-advice = Если это были вы, войдите в существующий аккаунт. Если вы забыли пароль, можно задать новый.
mail-in-use-button = Сбросить пароль
mail-in-use-note = Если это были не вы, ничего делать не нужно. В вашем аккаунте ничего не изменилось.
mail-login-code-subject = Ваш код для входа в игру { $site }
mail-login-code-text = Введите этот код, чтобы войти в аккаунт { $name } в игре { $site }.
mail-login-code-note = Код одноразовый и действует { $lifetime }. Никому его не сообщайте: мы никогда не попросим его назвать. Если вы не запрашивали код, не обращайте внимания на это письмо.

notice-subject = { $site }: { $subject }
notice-about = Это письмо касается вашего аккаунта { $name } в игре { $site }.
notice-when-where = { $when }, устройство: { $device }, IP-адрес: { $address }.
notice-when = { $when }.
notice-when-game = { $when }, через игру.
notice-when-moderator = { $when }, выполнено модератором.
notice-when-admin = { $when }, выполнено администратором.
notice-button-restore = Войти и восстановить
notice-button-profile = Открыть профиль
notice-button-devices = Проверить устройства
notice-button-security = Проверить настройки безопасности
notice-unexpected = Если вы этого не ожидали, свяжитесь с командой игры.
notice-if-you = Если это были вы, ничего делать не нужно.
notice-remedy-team = Если нет, немедленно свяжитесь с командой игры.
notice-remedy-two-factor = Если нет, немедленно свяжитесь с командой игры. Только она может выключить двухфакторную аутентификацию без нового кода.
notice-remedy-remove = Если нет, войдите и удалите этот способ входа в настройках безопасности, а затем смените пароль. Одна лишь смена пароля его не отключит.
notice-remedy-codes = Если нет, сбросьте пароль с помощью кода из приложения-аутентификатора, а затем получите новые резервные коды. Если приложения нет, свяжитесь с командой игры.
notice-remedy-mailbox = Если нет, возможно, кто-то читает вашу почту. Защитите почтовый ящик, а затем снова сбросьте пароль на странице входа.
notice-remedy-restore = Если нет, сбросьте пароль на странице входа, а затем войдите, чтобы восстановить аккаунт.
notice-remedy-reset = Если нет, немедленно сбросьте пароль на странице входа. Затем войдите и удалите в настройках безопасности все чужие способы входа.
notice-new-browser-subject = новый вход в ваш аккаунт
notice-new-browser = В него вошли из нового браузера или с нового устройства.
notice-password-changed-subject = ваш пароль изменён
notice-password-changed = Пароль аккаунта изменён, остальные сеансы завершены.
notice-password-reset-subject = ваш пароль сброшен и изменён
notice-email-change-requested-subject = запрошена смена вашего адреса эл. почты
notice-email-change-requested = Адрес эл. почты аккаунта изменится на { $address }, как только новый адрес будет подтверждён.
notice-email-changed-subject = ваш адрес эл. почты изменён
notice-email-changed = Новый адрес эл. почты аккаунта — { $address }.
notice-totp-enabled-subject = двухфакторная аутентификация включена
notice-totp-enabled = В аккаунте включена двухфакторная аутентификация.
notice-totp-disabled-subject = двухфакторная аутентификация выключена
notice-totp-disabled = В аккаунте выключена двухфакторная аутентификация.
notice-codes-renewed-subject = новые резервные коды
notice-codes-renewed = Для аккаунта созданы новые резервные коды. Старые больше не действуют.
notice-code-used-subject = использован резервный код
notice-code-used = Был использован один из резервных кодов.
notice-passkey-added-subject = добавлен ключ доступа
notice-passkey-added = В аккаунт добавлен ключ доступа.
notice-passkey-removed-subject = удалён ключ доступа
notice-passkey-removed = Из аккаунта удалён ключ доступа.
notice-provider-linked-subject = привязан внешний аккаунт
notice-provider-linked = Теперь в него можно входить через { $provider }.
notice-provider-unlinked-subject = отвязан внешний аккаунт
notice-provider-unlinked = В него больше нельзя входить через { $provider }.
notice-device-id-removed-subject = удалено прежнее устройство
notice-device-id-removed = Одно из прежних устройств больше не сможет входить автоматически.
notice-renamed-subject = ваше имя изменено
notice-deleted-subject = ваш аккаунт удалён
notice-deleted = Аккаунт удалён. Чтобы восстановить его, войдите { $within }, иначе он будет стёрт навсегда.
notice-restored-subject = ваш аккаунт восстановлен
notice-restored = Аккаунт восстановлен и не будет стёрт.
notice-renamed-username = Новое имя пользователя — { $name }. Входить по-прежнему можно и под старым.
notice-renamed-display-name = Новое отображаемое имя — { $name }.
notice-renamed-no-display-name = Отображаемое имя удалено.
notice-password-reset = Пароль аккаунта сброшен, все сеансы завершены.
notice-ways-dropped = Ключи доступа и привязки аккаунтов удалены, так как они были добавлены до подтверждения этого адреса.
notice-ways-left = Другие способы входа в аккаунт: { $ways }. Войдите и удалите те, которые вам не принадлежат.
