### Modern Standard Arabic. Form of address: second person singular.
### Made by a language model from en.ftl, and not reviewed by a native speaker.
### To correct a phrase without a rebuild, put its line in ar.ftl in the folder that GWAR_LOCALES_DIR names, and restart.

field-email = البريد الإلكتروني
field-username = اسم المستخدم
field-display-name = الاسم المعروض
field-password = كلمة المرور
field-your-password = كلمة مرورك
field-new-password = كلمة المرور الجديدة
field-confirm-password = تأكيد كلمة المرور
field-invite = رمز الدعوة
field-six-digits = رمز من 6 أرقام
field-second-factor = رمز المصادقة أو رمز الاسترداد
field-optional = (اختياري)
action-cancel = إلغاء
action-continue = متابعة
action-sign-in = تسجيل الدخول
action-sign-out = تسجيل الخروج
action-stay-signed-in = البقاء في الحساب
action-back-to-sign-in = العودة إلى تسجيل الدخول
action-go-to-account = الانتقال إلى حسابك
action-create-account = إنشاء حساب
action-change-password = تغيير كلمة المرور
action-keep-progress = الاحتفاظ بتقدّمي
action-play-as-guest = اللعب كضيف
action-use-another-account = استخدام حساب آخر
action-new-link = طلب رابط جديد
action-new-mail = إرسال رسالة جديدة
action-verify = تأكيد
action-remove = إزالة
action-deny = رفض
inbox-title = تفقّد بريدك الوارد
sign-out-title = تسجيل الخروج
already-playing = لديك حساب؟
ways-or = أو
signed-in-as = سجّلت الدخول باسم { $name }.
last-used = آخر استخدام: { $time }

nav-skip = التخطي إلى المحتوى
nav-label = الحساب
nav-overview = نظرة عامة
nav-profile = الملف الشخصي
nav-security = الأمان
nav-two-factor = المصادقة الثنائية
nav-devices = الأجهزة
nav-data = بياناتي
nav-admin = الإدارة
nav-moderation = الإشراف

password-reveal = إظهار { $label }
password-strength = القوة
password-very-weak = ضعيفة جدًا
password-weak = ضعيفة
password-fair = مقبولة
password-good = جيدة
password-strong = قوية
password-rule-met = شرط مستوفى:
password-rule-unmet = شرط غير مستوفى:
password-match = كلمتا المرور متطابقتان.
password-mismatch = كلمتا المرور غير متطابقتين بعد.

error-status = خطأ { $status }
error-no-page = لا توجد صفحة بهذا العنوان. ربما كُتب خطأً أو نُقلت الصفحة.
error-set-up-two-factor = إعداد المصادقة الثنائية
error-sign-in-again = تسجيل الدخول مجددًا
error-quote = إذا تكررت المشكلة، فاذكر هذا المعرّف:

login-title = تسجيل الدخول
login-confirm-title = تأكيد هويتك
login-confirm-intro = يتطلب هذا الإجراء تسجيل الدخول مجددًا باسم { $username }. سنعيدك بعدها مباشرةً.
login-intro-app = سنعيدك بعدها مباشرةً إلى حيث كنت.
login-intro = لعبتك بانتظارك.
login-session-ended = انتهت جلستك. سجّل الدخول للمتابعة من حيث توقفت.
login-username = اسم المستخدم أو البريد الإلكتروني
login-remember = البقاء في الحساب
login-forgot = نسيت كلمة المرور؟
login-go-back = رجوع
login-new-here = ليس لديك حساب؟
login-register = إنشاء حساب
ways-passkey = الدخول بمفتاح مرور
ways-continue-as-guest = المتابعة كضيف
ways-provider = المتابعة عبر { $provider }

challenge-code-heading = أدخل الرمز
challenge-code-intro = الحساب { $username } محمي بالمصادقة الثنائية.
challenge-code-authenticator = رمز المصادقة
challenge-code-recovery = رمز الاسترداد
challenge-code-recovery-hint = أحد الرموز التي حفظتها. كل رمز صالح لمرة واحدة.
challenge-code-use-app = استخدام تطبيق المصادقة
challenge-code-lost-phone = فقدت هاتفك؟
challenge-code-use-recovery = استخدام رمز استرداد

challenge-email-title = أكّد بريدك الإلكتروني أولًا
challenge-email-intro = يلزم عنوان بريد مؤكَّد للدخول إلى الحساب { $username }. راجع العنوان وصحّحه إن لزم، وسنرسل رسالة جديدة.
challenge-email-have-mail = وصلتك الرسالة؟
challenge-email-enter-code = إدخال رمزها
challenge-invite-title = تلزمك دعوة أخرى
challenge-invite-intro = الدعوة التي أُنشئ بها الحساب { $username } استُنفدت أو سُحبت. حسابك ما زال بانتظارك.
restore-title = استعادة حسابك
restore-heading = هل تريد استعادة حسابك؟
restore-intro = حُذف الحساب { $username }، وسيُمحى نهائيًا في { $date }. يمكنك حتى ذلك الحين استعادته كما كان.
restore-submit = استعادة حسابي
restore-new-guest = البدء كضيف جديد
restore-leave = إبقاؤه محذوفًا

register-title = إنشاء حساب
register-heading = أنشئ حسابك
register-intro = لن يستغرق الأمر سوى دقيقة.
register-intro-invite = الانضمام إلى { $site } بدعوة فقط.

guest-invite-title = اللعب كضيف
guest-invite-intro = الانضمام إلى { $site } بدعوة فقط، حتى للضيوف.
guest-upgrade-title = احتفظ بتقدّمك
guest-upgrade-intro = حوّل حساب الضيف إلى حساب كامل. سيبقى معك كل ما كسبته، ويمكنك اللعب على أي جهاز.
guest-upgrade-have-account = لديك حساب كامل؟
guest-upgrade-not-now = ليس الآن
guest-link-intro = وجّهتك اللعبة إلى هنا لتحويل حساب الضيف { $name } إلى حساب كامل.
guest-warning = أنت تلعب كضيف، فلا يمكن الوصول إلى تقدّمك إلا من هذا المتصفح. إذا مُسحت ملفات تعريف الارتباط منه، فسيضيع تقدّمك نهائيًا.
guest-notice-heading = أنت تلعب كضيف
guest-notice-text = لاستخدام هذه الميزة، حوّل حساب الضيف إلى حساب كامل. سيبقى معك كل تقدّمك.

sign-out-heading = هل تريد تسجيل الخروج؟
sign-out-anyway = الخروج على أي حال
sign-out-done = تم تسجيل خروجك
sign-out-of-site = هل تريد تسجيل الخروج من { $site }؟
sign-out-no-way-back = تتعذّر إعادتك إلى التطبيق. { $flaw }

setback-title = تسجيل الدخول عبر { $provider }
setback-expired-heading = انتهت مهلة تسجيل الدخول
setback-expired = استغرقت العملية وقتًا طويلًا، أو اكتملت من قبل، أو بدأت في متصفح آخر.
setback-unavailable-heading = لا استجابة من { $provider }
setback-unavailable = يتعذّر تسجيل دخولك عبر { $provider } الآن. الخطأ ليس منك، ولم يتغيّر شيء. يُرجى الانتظار قليلًا.
setback-unconfirmed-heading = لم تنجح العملية
setback-unconfirmed = تعذّر تأكيد هويتك عبر { $provider }. لم يتغيّر شيء.
setback-linked-elsewhere-heading = الحساب قيد الاستخدام
setback-linked-elsewhere = حساب { $provider } هذا مرتبط بحساب آخر لدينا. للوصول إليه، سجّل الخروج ثم تابع عبر { $provider }.
setback-already-linked-heading = يوجد حساب آخر مرتبط
setback-already-linked = حسابك مرتبط بحساب آخر على { $provider }. ألغِ ربطه أولًا.
setback-other-account-heading = هذا حساب آخر
setback-other-account = حساب { $provider } هذا غير مرتبط بالحساب الذي سجّلت الدخول إليه.
setback-retry = إعادة المحاولة
setback-another-way = الدخول بطريقة أخرى
setback-back = العودة إلى حسابك

sign-up-title = اختر اسم المستخدم
sign-up-intro = تم تأكيد هويتك عبر { $provider }. بقيت خطوة واحدة.
sign-up-guest = أنت تلعب بحساب الضيف { $username }. لن ينتقل تقدّمك فيه إلى الحساب الجديد.
sign-up-email-in-use = بريدك الإلكتروني مسجّل في حساب لدينا. إن كان الحساب لك، فسجّل الدخول إليه واربطه بحسابك على { $provider }. أما المتابعة فتنشئ حسابًا منفصلًا دون هذا البريد.
sign-up-use-that-account = الدخول إلى ذلك الحساب
sign-up-display-name-hint = الاسم الذي يراه اللاعبون الآخرون. اتركه فارغًا ليظهر اسم المستخدم.
sign-up-email-vouched = سيكون بريدك الإلكتروني { $address }.
sign-up-email-to-verify = سنرسل رسالة إلى { $address } لتأكيد العنوان.
sign-up-link-instead = تسجيل الدخول وربط { $provider }

verify-title = أكّد بريدك الإلكتروني
verify-code-intro = افتح الرابط الوارد في رسالتنا، أو أدخل رمزها هنا.
verify-code-intro-address = افتح الرابط الوارد في رسالتنا إلى { $address }، أو أدخل رمزها هنا.
verify-submit = تأكيد البريد الإلكتروني
verify-later = لاحقًا
verify-correct-address = تصحيح العنوان
verify-no-mail = لم تصلك الرسالة؟
verify-send-new = إرسال رسالة جديدة
verify-link-intro = أكّد أن { $address } هو عنوان بريد حسابك { $username }.
verify-replaced-heading = استُبدل هذا الرابط
verify-replaced = لتأكيد العنوان { $address } للحساب { $username }، استخدم أحدث رسالة منّا.
verify-withdrawn-heading = أُلغي هذا الرابط
verify-withdrawn = لم يعد الحساب { $username } يطلب تأكيد العنوان { $address }.
verify-disown-intro = ليس حسابك؟ أزل عنوانك منه.
verify-disown = لم أطلب هذا
verify-resend-title = طلب رسالة تأكيد جديدة
verify-resend-heading = طلب رسالة جديدة
verify-resend-intro = أدخل البريد الذي سجّلت به، وسنرسل رابطًا ورمزًا جديدين.

reset-request-title = نسيت كلمة المرور؟
reset-request-intro = أدخل بريد حسابك، وسنرسل إليك رابطًا لاختيار كلمة مرور جديدة.
reset-request-submit = إرسال الرابط
reset-sent-intro = إذا كان هذا العنوان مسجّلًا في حساب، فسيصلك رابط صالح { $lifetime } ولمرة واحدة.
reset-sent-no-mail = لم تصلك الرسالة؟ تفقّد مجلد الرسائل غير المرغوب فيها، أو { $retry }.
reset-sent-retry = حاول مجددًا
reset-title = اختر كلمة مرور جديدة
reset-intro = للحساب { $username }. سيُسجَّل الخروج من جميع الأجهزة.

dead-link-title = لم يعد هذا الرابط صالحًا
dead-link-intro = ربما استُخدم من قبل، أو حلّ محله رابط أحدث، أو اقتطع برنامج البريد جزءًا منه.
dead-link-expired-heading = انتهت صلاحية هذا الرابط
dead-link-expired = صلاحية الروابط قصيرة حفاظًا على أمان حسابك. لم يتغيّر شيء.

dashboard-title = نظرة عامة
dashboard-play = العب
dashboard-restricted-until = عليك قيود في { $scope } حتى { $time }.
dashboard-restricted = عليك قيود في { $scope } حتى إشعار آخر.
dashboard-restricted-reason = السبب: { $reason }
dashboard-renamed = غيّر فريق اللعبة اسمك في { $date }.
dashboard-entitlements = المزايا
dashboard-until = حتى { $date }
dashboard-account = الحساب
dashboard-no-email = لا يوجد
dashboard-member-since = تاريخ الانضمام
dashboard-last-login = آخر تسجيل دخول
dashboard-safety = احمِ حسابك
dashboard-verify-email = أكّد بريدك الإلكتروني
dashboard-verify-email-text = أثبت أن العنوان { $address } يخصّك.
dashboard-guest = احتفظ بتقدّمك
dashboard-guest-text = حساب الضيف متاح في هذا المتصفح فقط.
dashboard-add-email = أضف بريدًا إلكترونيًا
dashboard-add-email-action = إضافة
dashboard-email-verified = بريدك الإلكتروني مؤكَّد
dashboard-email-text = يعيدك إلى حسابك إذا تعذّر عليك الدخول.
dashboard-two-factor-on = المصادقة الثنائية مفعّلة
dashboard-two-factor-on-text = لا تكفي كلمة مرور مسروقة للدخول.
dashboard-two-factor = فعّل المصادقة الثنائية
dashboard-two-factor-text = عندها لن تكفي كلمة مرور مسروقة للدخول.
dashboard-two-factor-action = إعداد
dashboard-devices = تفقّد أجهزتك
dashboard-devices-text = اعرف أين سجّلت الدخول.
dashboard-devices-action = مراجعة

profile-title = الملف الشخصي
profile-intro = هكذا يعرفك اللاعبون الآخرون.
profile-names = الأسماء
profile-names-intro = اسم المستخدم لتسجيل الدخول، والاسم المعروض هو ما يظهر في اللعبة.
profile-display-name-hint = اتركه فارغًا ليظهر اسم المستخدم.
profile-save = حفظ الملف الشخصي
profile-contributor = مساهم
profile-contributor-intro = يشارك المساهمون في بناء { $site }.
profile-contributor-wish = أريد الانضمام إلى المساهمين
profile-contributor-hint = لا يمكنك التراجع عن هذا بنفسك.
profile-contributor-submit = الانضمام إلى المساهمين
profile-contributor-badge = أنت من المساهمين

security-title = الأمان
security-intro = طرق الدخول إلى حسابك. نراسلك كلما تغيّرت إحداها.
security-password = كلمة المرور
security-password-intro = يؤدي تغييرها إلى تسجيل الخروج من أجهزتك الأخرى.
security-password-none = ليست لديك كلمة مرور بعد. بتعيينها يمكنك الدخول باسم المستخدم أيضًا.
security-current-password = كلمة المرور الحالية
security-set-password = تعيين كلمة المرور
security-email = البريد الإلكتروني
security-email-intro = إليه تصل روابط إعادة التعيين وتنبيهات الأمان. يُعتمد العنوان الجديد بعد تأكيده.
security-email-verified = مؤكَّد
security-email-unverified = غير مؤكَّد
security-email-pending = قيد الانتظار
security-new-email = البريد الإلكتروني الجديد
security-change-email = تغيير البريد
security-add-email = إضافة بريد

passkeys-heading = مفاتيح المرور
passkeys-intro = سجّل الدخول ببصمتك أو وجهك أو قفل الشاشة. لا شيء يُكتب، ولا شيء يُسرق.
passkeys-none = ليست لديك مفاتيح مرور بعد.
passkeys-added = أُضيف في { $date }
passkeys-never-used = لم يُستخدم بعد
passkeys-remove-named = إزالة { $name }
passkeys-rename = إعادة تسمية
passkeys-rename-named = إعادة تسمية { $name }
passkeys-new-name = الاسم الجديد
passkeys-save-name = حفظ الاسم
passkeys-name = اسم مفتاح المرور
passkeys-name-hint = مثل «الهاتف» أو «حاسوب العمل».
passkeys-default-name = مفتاح مرور
passkeys-add = إضافة مفتاح مرور
passkeys-unsupported = لإضافة مفتاح، افتح { $url } في متصفح يدعم مفاتيح المرور، مع تفعيل JavaScript.
passkeys-unavailable = تتطلب مفاتيح المرور أن يعمل الموقع عبر https وباسم نطاق، لذا لا يمكن إضافتها هنا.
passkeys-unused = لم يُستخدم أي مفتاح مرور. يمكنك المحاولة مجددًا.
passkeys-duplicate = على هذا الجهاز مفتاح مرور لحسابك بالفعل.
passkeys-unreachable = تعذّر الاتصال بالخادم. يُرجى المحاولة مجددًا.
passkeys-failed = حدث خطأ في مفتاح المرور. يُرجى المحاولة مجددًا.

linked-heading = الحسابات المرتبطة
linked-intro = سجّل الدخول بحساب لديك في خدمة أخرى.
linked-intro-guest = اربط حسابًا ليصبح حساب الضيف هذا حسابًا كاملًا مع كل تقدّمه.
linked-yes = مرتبط
linked-no = غير مرتبط
linked-switched-off = معطّل
linked-since = منذ { $date }
linked-name-since = { $name }، منذ { $date }
linked-link = ربط
linked-link-named = ربط { $provider }
linked-unlink = إلغاء الربط
linked-unlink-named = إلغاء الربط مع { $provider }

device-ids-heading = الأجهزة السابقة
device-ids-intro = عرفت اللعبة هذه الأجهزة قبل نقل حسابك إلى هنا، وما زالت تسجّل الدخول عليها للّعب فقط. أزل ما لم يعد لديك منها.
device-ids-intro-guest = عرفت اللعبة هذه الأجهزة قبل نقل حسابك إلى هنا، وما زالت تسجّل الدخول عليها. أزل ما لم يعد لديك منها.
device-ids-name = الجهاز { $id }
device-ids-remove-named = إزالة الجهاز { $id }
device-ids-last-sign-in = آخر تسجيل دخول: { $time }
device-ids-no-sign-in = لا يوجد سجل دخول

two-factor-title = المصادقة الثنائية
two-factor-intro = رمز من هاتفك إلى جانب كلمة المرور، كي لا تكفي كلمة مرور مسروقة للدخول.
two-factor-app = تطبيق المصادقة
two-factor-off = معطّل
two-factor-on = مفعّل
two-factor-off-intro = يصلح أي تطبيق مصادقة، مثل Aegis أو Google Authenticator أو مدير كلمات المرور لديك.
two-factor-outline = امسح رمز QR وأكّده برمز من التطبيق، ثم تحصل على عشرة رموز استرداد تحسّبًا لفقدان هاتفك.
two-factor-set-up = إعداد المصادقة الثنائية
two-factor-step-one = الخطوة 1
two-factor-scan = امسح هذا الرمز بتطبيقك
two-factor-same-phone = تتصفح من الهاتف نفسه؟ { $open }.
two-factor-open-app = افتحه في تطبيقك
two-factor-qr = رمز QR لتطبيق المصادقة
two-factor-type-key = أو اكتب هذا المفتاح:
two-factor-step-two = الخطوة 2
two-factor-enter-code = أدخل الرمز الذي يعرضه التطبيق
two-factor-enter-code-intro = لن يتغيّر شيء قبل إدخاله.
two-factor-turn-on = تفعيل
two-factor-save-codes = احفظ رموز الاسترداد
two-factor-save-codes-intro = يتيح لك كل رمز الدخول مرة واحدة إذا فقدت هاتفك. احفظها في مكان آمن، فلن تُعرض مرة أخرى.
two-factor-download = تنزيل
two-factor-saved = حفظتها
two-factor-on-intro = يُطلب رمز عند تسجيل الدخول. للانتقال إلى هاتف جديد، عطّل المصادقة الثنائية ثم أعد إعدادها.
two-factor-turn-off = تعطيل
two-factor-codes = رموز الاسترداد
two-factor-codes-left = المتبقي: { $count }
two-factor-codes-intro = تحلّ الرموز الجديدة محلّ جميع رموزك الحالية.
two-factor-renew = طلب رموز جديدة

devices-title = الأجهزة
devices-intro = إذا وجدت جهازًا لا تعرفه، فسجّل الخروج منه.
devices-intro-password = إذا وجدت جهازًا لا تعرفه، فسجّل الخروج منه وغيّر كلمة المرور.
devices-signed-in = الجلسات الحالية
devices-connect = توصيل جهاز ألعاب
devices-play-only = للّعب فقط
devices-current = هذا الجهاز
devices-active = نشط الآن
devices-end-session = إنهاء الجلسة
devices-end-others = الخروج من الأجهزة الأخرى
devices-end-all = الخروج من جميع الأجهزة
devices-manage-apps = إدارة التطبيقات
devices-apps =
    { $count ->
        [zero] لا يُستخدم هذا الحساب للدخول إلى أي تطبيق.
        [one] يُستخدم هذا الحساب للدخول إلى تطبيق واحد.
        [two] يُستخدم هذا الحساب للدخول إلى تطبيقين.
        [few] يُستخدم هذا الحساب للدخول إلى { $count } تطبيقات.
        [many] يُستخدم هذا الحساب للدخول إلى { $count } تطبيقًا.
       *[other] يُستخدم هذا الحساب للدخول إلى { $count } تطبيق.
    }
devices-activity = النشاط الأخير
devices-activity-what = الحدث
devices-activity-by = بواسطة
devices-activity-address = عنوان IP
devices-activity-when = الوقت

data-title = بياناتي
data-intro = بياناتك ملكك، ولك أن تأخذها معك أو تطلب محوها.
data-download = التنزيل
data-download-intro = ملف JSON واحد، جاهز فورًا.
data-download-contents = ملفك الشخصي ومزاياك وأجهزتك ومفاتيح مرورك وحساباتك المرتبطة وتطبيقاتك ونشاطك. لا يتضمن الملف كلمة مرور ولا أي بيانات سرية أخرى.
data-download-submit = تنزيل بياناتي
data-delete = حذف الحساب
data-delete-intro = لديك مهلة { $grace } للتراجع.
data-delete-outcome = يُسجَّل الخروج من جميع الأجهزة فورًا. سجّل الدخول { $within_grace } لاستعادة الحساب، وإلا فسيُمحى نهائيًا.
data-delete-wish = أريد حذف حسابي
data-delete-submit = حذف حسابي

apps-title = التطبيقات
apps-intro = فصل التطبيق ينهي وصوله إلى حسابك، لكنه يحتفظ بما حصل عليه من بيانات وبحسابك لديه.
apps-connected = التطبيقات المتصلة
apps-none = لا توجد تطبيقات متصلة بهذا الحساب.
apps-disconnect = فصل
apps-last-sign-in = آخر تسجيل دخول: { $time }

authorize-title = هل تريد تسجيل الدخول إلى { $app }؟
authorize-intro = حسابك الحالي هو { $username }. لن يحصل التطبيق على كلمة مرورك أبدًا، ولا يمكنه تعديل حسابك.
authorize-abilities = سيتمكن التطبيق من
authorize-unverified = بريدك الإلكتروني غير مؤكَّد، لذا لن يحصل عليه التطبيق. بعض التطبيقات تشترطه.
authorize-verify = تأكيده الآن
authorize-no-email = ليس لحسابك بريد إلكتروني. بعض التطبيقات تشترطه.
authorize-add-email = إضافته في علامة تبويب جديدة
authorize-caution = لا تسمح بذلك إلا إذا بدأت تسجيل الدخول هذا بنفسك للتو.
authorize-allow = سماح
authorize-disconnect-hint = يمكنك فصله في أي وقت من صفحة «الأجهزة».
authorize-destination = سننقلك بعدها إلى { $host }.
authorize-reply-title = العودة إلى { $app }

connect-title = توصيل جهاز
connect-intro = أدخل الرمز الظاهر على جهاز الألعاب أو في اللعبة.
connect-code = رمز الجهاز
approval-title = هل توافق على هذا الجهاز؟
approval-intro = ورد طلب من { $client } للّعب باسم { $username }. لن يتيح ذلك تعديل حسابك.
approval-address = ورد الطلب من العنوان { $address }
approval-lifetime = تستمر جلسته حتى تنهيها من صفحة «الأجهزة»، ولمدة { $longest } كحدّ أقصى.
approval-caution = لا توافق إلا إذا كان هذا الرمز ظاهرًا على شاشة أمامك. إن أرسله إليك أحد، فارفض الطلب.
approval-approve = موافقة
approval-not-yours = ليس حسابك؟

join-sentences = { $first } { $second }
join-comma = { $first }، { $second }
join-semicolon = { $first }؛ { $second }
join-field = { $field }: { $reasons }
date = { $day } { $month ->
        [1] يناير
        [2] فبراير
        [3] مارس
        [4] أبريل
        [5] مايو
        [6] يونيو
        [7] يوليو
        [8] أغسطس
        [9] سبتمبر
        [10] أكتوبر
        [11] نوفمبر
       *[12] ديسمبر
    } { $year }
date-time = { $date }، { $time } بالتوقيت العالمي
time-span = { $unit ->
        [second] { $count ->
            [zero] { $count } ثانية
            [one] ثانية واحدة
            [two] ثانيتين
            [few] { $count } ثوانٍ
            [many] { $count } ثانية
           *[other] { $count } ثانية
        }
        [minute] { $count ->
            [zero] { $count } دقيقة
            [one] دقيقة واحدة
            [two] دقيقتين
            [few] { $count } دقائق
            [many] { $count } دقيقة
           *[other] { $count } دقيقة
        }
        [hour] { $count ->
            [zero] { $count } ساعة
            [one] ساعة واحدة
            [two] ساعتين
            [few] { $count } ساعات
            [many] { $count } ساعة
           *[other] { $count } ساعة
        }
       *[day] { $count ->
            [zero] { $count } يوم
            [one] يوم واحد
            [two] يومين
            [few] { $count } أيام
            [many] { $count } يومًا
           *[other] { $count } يوم
        }
    }
time-in = بعد { time-span }
time-for = لمدة { time-span }
time-within = خلال { time-span }

refusal-email-taken = هذا البريد الإلكتروني مستخدم بالفعل.
refusal-username-taken = اسم المستخدم هذا، أو اسم يشبهه، مستخدم بالفعل.
refusal-name-taken = هذا الاسم مستخدم بالفعل.
refusal-registration-closed = إنشاء الحسابات مغلق حاليًا.
refusal-invalid-invite = تلزمك دعوة صالحة للانضمام. هذه الدعوة غير موجودة أو مستنفدة أو منتهية الصلاحية.
refusal-guests-disabled = اللعب كضيف معطّل.
refusal-not-a-guest = هذا حساب كامل بالفعل.
refusal-guest-must-upgrade = حوّل حساب الضيف هذا إلى حساب كامل أولًا.
refusal-invalid-credentials = اسم المستخدم أو البريد الإلكتروني أو كلمة المرور غير صحيحة.
refusal-unknown-guest-key = مفتاح الضيف هذا غير صالح.
refusal-unknown-passkey = لم يُقبل مفتاح المرور هذا. ربما أُزيل من الحساب.
refusal-invalid-code = الرمز غير صحيح أو استُخدم من قبل.
refusal-expired-challenge = انتهت مهلة تسجيل الدخول. يُرجى البدء من جديد.
refusal-email-not-verified = أكّد بريدك الإلكتروني قبل تسجيل الدخول.
refusal-account-deleted = حُذف هذا الحساب، وما زالت استعادته ممكنة.
refusal-unknown-identity = لا يوجد حساب بهذه الهوية.
refusal-identity-taken = هذه الهوية مرتبطة بحساب آخر.
refusal-already-linked = لهذا الحساب هوية أخرى لدى هذا المزوّد.
refusal-invalid-link-token = قيمة link_token لا تخص جلسة سارية.
refusal-invalid-platform-token = إثبات المنصة غير صحيح أو منتهي الصلاحية أو يخص لعبة أخرى.
refusal-spent-platform-token = استُخدم هذا الإثبات من قبل. اطلب إثباتًا جديدًا من المنصة.
refusal-platform-away = يتعذّر الاتصال بالمنصة حاليًا. يُرجى المحاولة بعد قليل.
refusal-platform-misconfigured = لا تقبل المنصة هذا الخادم. على مشغّل الخادم إصلاح ذلك.
refusal-invalid-ticket = هذه التذكرة غير صحيحة أو منتهية الصلاحية أو تخص خادمًا آخر، أو أن صاحبها ممنوع من الدخول.
refusal-invalid-link = هذا الرابط غير صالح. ربما استُخدم من قبل أو اقتُطع جزء منه.
refusal-expired-link = انتهت صلاحية هذا الرابط أو الرمز.
refusal-wrong-verification-code = الرمز غير صحيح أو جُرّب مرات كثيرة. يمكنك طلب رمز جديد.
refusal-address-frozen = لا يمكن تغيير بريد هذا الحساب حاليًا.
refusal-unknown-device-code = الرمز غير صحيح أو منتهي الصلاحية. قارنه بالرمز الظاهر على جهازك.
refusal-invalid-refresh-token = رمز التحديث هذا غير صالح. سجّل الدخول مجددًا.
refusal-invalid-access-token = رمز الوصول هذا منتهي الصلاحية، أو لم يصدر لتطبيق من هنا.
refusal-invalid-client = العميل غير معروف، أو مفتاحه السري غير صحيح.
refusal-unauthorized-grant = لم يُمنح هذا العميل هذا النوع من التفويض.
refusal-invalid-scope = لم يُمنح هذا العميل كل النطاقات التي يطلبها.
refusal-no-client = قدّم معرّف العميل ومفتاحه السري عبر HTTP Basic، أو رمز الوصول الخاص به.
refusal-provider-not-given = لا يحق لهذا العميل إثبات هوية لاعبي هذا المزوّد.
refusal-staff-account = لا يمكن تنفيذ هذا الإجراء على حساب مشرف أو مسؤول.
refusal-admins-ban = فرض أحد المسؤولين هذا الحظر أو القيد، فلا يرفعه أو يقصّر مدته إلا مسؤول.
refusal-unauthenticated = لم تسجّل الدخول.
refusal-forbidden = لا يملك حسابك إذنًا بهذا الإجراء.
refusal-play-only-session = جلسة هذا الجهاز للّعب فقط.
refusal-cross-origin = رُفض هذا الطلب لأنه ورد من موقع آخر.
refusal-two-factor-required = على المسؤولين والمشرفين تسجيل الدخول بالمصادقة الثنائية: برمز مصادقة أو بمفتاح مرور.
refusal-reauthentication-required = أكّد هويتك: أدخل كلمة المرور الحالية، أو سجّل الدخول مجددًا.
refusal-incorrect-password = هذه ليست كلمة مرورك الحالية.
refusal-already-enabled = المصادقة الثنائية مفعّلة بالفعل.
refusal-not-enabled = لم يتم إعداد المصادقة الثنائية.
refusal-last-admin = هذا آخر مسؤول. عيّن مسؤولًا آخر أولًا.
refusal-last-way-in = هذه هي الطريقة الوحيدة للدخول إلى الحساب. أضف طريقة أخرى أولًا.
refusal-passkeys-unavailable = تتطلب مفاتيح المرور أن يعمل الموقع عبر https وباسم نطاق، أو على localhost.
refusal-not-found = لا يوجد شيء هنا.
refusal-idempotency-key-reused = استُخدمت قيمة Idempotency-Key هذه في طلب آخر.
refusal-cursor-expired = لم تعد كل الأحداث التالية لهذا المؤشر محفوظة. اقرأ بيانات اللاعبين من جديد، وتابع من الآن.
refusal-busy = الخادم مشغول جدًا. يُرجى المحاولة بعد قليل.
refusal-method-not-allowed = لا يقبل هذا العنوان طريقة الطلب هذه.
refusal-timed-out = استغرق وصول الطلب وقتًا أطول من اللازم.
refusal-insufficient-scope = يتطلب هذا الإجراء النطاق { $scope }.
refusal-insufficient-balance = سيجعل هذا قيمة { $name } أقل من الصفر.
refusal-entitlement-overflow = سيجعل هذا قيمة { $name } أكبر مما يمكن تخزينه.
refusal-entitlement-expires = لا يمكن الإضافة إلى { $name } ما دامت القيمة الحالية مؤقتة.
refusal-rate-limited = محاولات كثيرة جدًا. حاول مجددًا { $wait }.
refusal-account-locked = قُفل هذا الحساب لكثرة محاولات الدخول الفاشلة. حاول مجددًا { $wait }، أو أعد تعيين كلمة المرور.
refusal-code-login-closed = أُدخلت رموز خاطئة كثيرة. سجّل الدخول بطريقة أخرى، أو حاول مجددًا { $wait }.
refusal-malformed = تتعذّر قراءة الطلب: { $cause }.
refusal-not-json = محتوى الطلب ليس بتنسيق JSON صالح: { $cause }.
refusal-wrong-content-type = يجب أن تكون قيمة Content-Type هي { $wanted }.
refusal-too-large = يتجاوز حجم الطلب { $limit } كيبيبايت.
refusal-banned-until = هذا الحساب محظور حتى { $end }. السبب: { $reason }
refusal-banned = هذا الحساب محظور نهائيًا. السبب: { $reason }
refusal-captcha-failed = لم ينجح التحقق من أنك لست روبوتًا. يُرجى المحاولة مجددًا.
refusal-captcha-away = يتعذّر حاليًا التحقق من أنك لست روبوتًا. يُرجى المحاولة بعد قليل.
refusal-wrong-login-code = الرمز غير صحيح أو منتهي الصلاحية أو استُخدم من قبل.
refusal-outage = الخدمة غير متاحة حاليًا. يُرجى المحاولة بعد قليل.
refusal-fault = حدث خطأ من جانبنا. يُرجى المحاولة مجددًا.
refusal-unreadable = تتعذّر قراءة الطلب.
refusal-borrowed-game = لا يمكن لعب هذه اللعبة بنسخة مستعارة.
refusal-steam-ban = حساب Steam هذا محظور في هذه اللعبة.
refusal-cause-cut-short = محتواه غير مكتمل
refusal-cause-not-an-object = يجب أن يكون محتواه كائن JSON

reason-required = هذا الحقل مطلوب.
reason-nul = أحرف NUL غير مسموح بها.
reason-misfit = هذه القيمة غير مناسبة: { $cause }.
reason-name-reserved = هذا الاسم محجوز. يُرجى اختيار اسم آخر.
reason-username-length =
    { $max ->
        [zero] استخدم من { $min } إلى { $max } حرف.
        [one] استخدم من { $min } إلى حرف واحد.
        [two] استخدم من { $min } إلى حرفين.
        [few] استخدم من { $min } إلى { $max } أحرف.
        [many] استخدم من { $min } إلى { $max } حرفًا.
       *[other] استخدم من { $min } إلى { $max } حرف.
    }
reason-username-characters = استخدم الأحرف والأرقام والشرطات والشرطات السفلية والنقاط فقط.
reason-control-characters = أحرف التحكم وأحرف اتجاه النص غير مسموح بها.
reason-display-name-length =
    { $max ->
        [zero] استخدم من { $min } إلى { $max } حرف، أو اترك الحقل فارغًا.
        [one] استخدم من { $min } إلى حرف واحد، أو اترك الحقل فارغًا.
        [two] استخدم من { $min } إلى حرفين، أو اترك الحقل فارغًا.
        [few] استخدم من { $min } إلى { $max } أحرف، أو اترك الحقل فارغًا.
        [many] استخدم من { $min } إلى { $max } حرفًا، أو اترك الحقل فارغًا.
       *[other] استخدم من { $min } إلى { $max } حرف، أو اترك الحقل فارغًا.
    }
reason-email-length =
    { $max ->
        [zero] يجب ألا يزيد عنوان البريد الإلكتروني على { $max } حرف.
        [one] يجب ألا يزيد عنوان البريد الإلكتروني على حرف واحد.
        [two] يجب ألا يزيد عنوان البريد الإلكتروني على حرفين.
        [few] يجب ألا يزيد عنوان البريد الإلكتروني على { $max } أحرف.
        [many] يجب ألا يزيد عنوان البريد الإلكتروني على { $max } حرفًا.
       *[other] يجب ألا يزيد عنوان البريد الإلكتروني على { $max } حرف.
    }
reason-email = أدخل عنوان بريد إلكتروني مثل name@example.org.
reason-not-an-address = أدخل عنوان بريد إلكتروني، مثل name@example.org.
reason-same-address = هذا هو عنوانك الحالي.
reason-passwords-differ = كلمتا المرور غير متطابقتين.
reason-password-short =
    { $min ->
        [zero] استخدم ما لا يقل عن { $min } حرف.
        [one] استخدم ما لا يقل عن حرف واحد.
        [two] استخدم ما لا يقل عن حرفين.
        [few] استخدم ما لا يقل عن { $min } أحرف.
        [many] استخدم ما لا يقل عن { $min } حرفًا.
       *[other] استخدم ما لا يقل عن { $min } حرف.
    }
reason-password-long =
    { $max ->
        [zero] استخدم ما لا يزيد على { $max } حرف. عدد الأحرف الحالي: { $length }.
        [one] استخدم ما لا يزيد على حرف واحد. عدد الأحرف الحالي: { $length }.
        [two] استخدم ما لا يزيد على حرفين. عدد الأحرف الحالي: { $length }.
        [few] استخدم ما لا يزيد على { $max } أحرف. عدد الأحرف الحالي: { $length }.
        [many] استخدم ما لا يزيد على { $max } حرفًا. عدد الأحرف الحالي: { $length }.
       *[other] استخدم ما لا يزيد على { $max } حرف. عدد الأحرف الحالي: { $length }.
    }
reason-password-nul = لا يجوز أن تحتوي كلمة المرور على حرف NUL.
reason-password-lacks = يجب أن تحتوي كلمة المرور على: { $classes }.
reason-password-personal = لا تجعل كلمة مرورك اسم المستخدم أو بريدك الإلكتروني أو اسم الموقع.
reason-password-common = كلمة المرور هذه شائعة جدًا، وهي من أول ما يخمّنه أي شخص.
reason-password-breached = ظهرت كلمة المرور هذه في تسريب بيانات، لذا سيجرّبها المخترقون. اختر غيرها.
reason-same-password = هذه كلمة مرورك الحالية. اختر غيرها.
reason-terms = يلزم قبول الشروط للمتابعة.
reason-terms-outdated = تغيّرت الشروط منذ عرضها. يُرجى قراءتها مجددًا.
reason-language = اختر إحدى هذه اللغات: { $tags }.
reason-too-many-passkeys =
    { $max ->
        [zero] لا يتسع الحساب لأكثر من { $max } مفتاح مرور. أزل مفتاحًا أولًا.
        [one] لا يتسع الحساب لأكثر من مفتاح مرور واحد. أزل مفتاحًا أولًا.
        [two] لا يتسع الحساب لأكثر من مفتاحَي مرور. أزل مفتاحًا أولًا.
        [few] لا يتسع الحساب لأكثر من { $max } مفاتيح مرور. أزل مفتاحًا أولًا.
        [many] لا يتسع الحساب لأكثر من { $max } مفتاح مرور. أزل مفتاحًا أولًا.
       *[other] لا يتسع الحساب لأكثر من { $max } مفتاح مرور. أزل مفتاحًا أولًا.
    }
reason-passkey-expired = استغرقت إضافة مفتاح المرور وقتًا طويلًا. يُرجى البدء من جديد.
reason-passkey-refused = لم يُقبل مفتاح المرور هذا: { $cause }.
reason-passkey-in-use = مفتاح المرور هذا مستخدم بالفعل.
reason-not-a-passkey = هذه ليست بيانات اعتماد WebAuthn: { $cause }.
reason-passkey-name =
    { $max ->
        [zero] استخدم سطرًا واحدًا طوله من 1 إلى { $max } حرف.
        [one] استخدم سطرًا واحدًا طوله من 1 إلى حرف واحد.
        [two] استخدم سطرًا واحدًا طوله من 1 إلى حرفين.
        [few] استخدم سطرًا واحدًا طوله من 1 إلى { $max } أحرف.
        [many] استخدم سطرًا واحدًا طوله من 1 إلى { $max } حرفًا.
       *[other] استخدم سطرًا واحدًا طوله من 1 إلى { $max } حرف.
    }
reason-no-identifier = أدخل اسم مستخدم أو بريدًا إلكترونيًا.
reason-no-token = قدّم رمزًا مميزًا (token)، أو بريدًا إلكترونيًا مع رمز التأكيد.
reason-guest-key-with-cookie = عند استخدام ملف تعريف الارتباط، يتولى المتصفح حفظ المفتاح.
reason-guest-key =
    { $length ->
        [zero] ولّد من مصدر عشوائي آمن سلسلة أحرف وأرقام بطول { $length } خانة.
        [one] ولّد من مصدر عشوائي آمن سلسلة أحرف وأرقام بطول خانة واحدة.
        [two] ولّد من مصدر عشوائي آمن سلسلة أحرف وأرقام بطول خانتين.
        [few] ولّد من مصدر عشوائي آمن سلسلة أحرف وأرقام بطول { $length } خانات.
        [many] ولّد من مصدر عشوائي آمن سلسلة أحرف وأرقام بطول { $length } خانة.
       *[other] ولّد من مصدر عشوائي آمن سلسلة أحرف وأرقام بطول { $length } خانة.
    }
reason-too-many-players =
    { $max ->
        [zero] لا تطلب أكثر من { $max } لاعب.
        [one] لا تطلب أكثر من لاعب واحد.
        [two] لا تطلب أكثر من لاعبَين اثنين.
        [few] لا تطلب أكثر من { $max } لاعبين.
        [many] لا تطلب أكثر من { $max } لاعبًا.
       *[other] لا تطلب أكثر من { $max } لاعب.
    }
reason-audience-length =
    { $max ->
        [zero] أدخل اسمًا لخادم اللعبة طوله من 1 إلى { $max } حرف.
        [one] أدخل اسمًا لخادم اللعبة طوله من 1 إلى حرف واحد.
        [two] أدخل اسمًا لخادم اللعبة طوله من 1 إلى حرفين.
        [few] أدخل اسمًا لخادم اللعبة طوله من 1 إلى { $max } أحرف.
        [many] أدخل اسمًا لخادم اللعبة طوله من 1 إلى { $max } حرفًا.
       *[other] أدخل اسمًا لخادم اللعبة طوله من 1 إلى { $max } حرف.
    }
reason-audience-own = لا يمكن إصدار تذكرة لواجهة API هذه.
reason-audience-unlisted = هذا ليس من خوادم اللعبة، فهو غير مدرج في GWAR_TICKET_AUDIENCES.
reason-audience-app = لا يمكن إصدار تذكرة لتطبيق، لأنه سيعدّها رمز هوية (ID token).

rule-class-upper = حرف كبير
rule-class-lower = حرف صغير
rule-class-digit = رقم
rule-class-symbol = رمز خاص
rule-includes = تحتوي على { $class }
rule-length =
    { $max ->
        [zero] من { $min } إلى { $max } حرف
        [one] من { $min } إلى حرف واحد
        [two] من { $min } إلى حرفين
        [few] من { $min } إلى { $max } أحرف
        [many] من { $min } إلى { $max } حرفًا
       *[other] من { $min } إلى { $max } حرف
    }
rule-uncommon = ليست شائعة، وليست اسمك
rule-username =
    { $max ->
        [zero] من { $min } إلى { $max } خانة: أحرف أو أرقام أو شرطات أو شرطات سفلية أو نقاط.
        [one] من { $min } إلى خانة واحدة: أحرف أو أرقام أو شرطات أو شرطات سفلية أو نقاط.
        [two] من { $min } إلى خانتين: أحرف أو أرقام أو شرطات أو شرطات سفلية أو نقاط.
        [few] من { $min } إلى { $max } خانات: أحرف أو أرقام أو شرطات أو شرطات سفلية أو نقاط.
        [many] من { $min } إلى { $max } خانة: أحرف أو أرقام أو شرطات أو شرطات سفلية أو نقاط.
       *[other] من { $min } إلى { $max } خانة: أحرف أو أرقام أو شرطات أو شرطات سفلية أو نقاط.
    }

accepted-email-change = تفقّد بريدك الجديد لتجد رسالة التأكيد.
accepted-reset = إذا كان هذا العنوان مسجّلًا في حساب، فسيصلك رابط.
accepted-verification = إذا كان هذا العنوان بانتظار التأكيد، فستصلك رسالة جديدة.
accepted-sign-up = تفقّد بريدك الإلكتروني لإكمال إنشاء الحساب.
accepted-login-code = إذا كان هذا هو العنوان المؤكَّد لأحد الحسابات، فسيصلك رمز.

headline-forbidden = الوصول غير مسموح
headline-not-found = الصفحة غير موجودة
headline-timeout = استغرق الأمر وقتًا طويلًا
headline-too-large = الحجم أكبر من المسموح
headline-too-fast = على مهلك
headline-outage = سنعود بعد قليل
headline-fault = حدث خطأ ما
headline-other = لم تنجح العملية

flash-deleted = تم حذف حسابك. لاستعادته، سجّل الدخول { $within }.
flash-device-id-removed = لم يعد بإمكان ذلك الجهاز تسجيل الدخول تلقائيًا.
flash-address-kept = سيبقى عنوانك كما هو.
flash-check-new-address = تفقّد البريد الوارد لذلك العنوان لتأكيده.
flash-passkey-added = تمت إضافة مفتاح المرور.
flash-passkey-renamed = تمت إعادة تسمية مفتاح المرور.
flash-passkey-removed = تمت إزالة مفتاح المرور.
flash-password-set = تم تعيين كلمة المرور الجديدة وتسجيل الخروج من أجهزتك الأخرى.
flash-address-change-cancelled = تم إلغاء طلب تغيير بريدك الإلكتروني.
flash-contributor = أنت الآن من المساهمين. شكرًا لك!
flash-profile-saved = تم حفظ ملفك الشخصي.
flash-password-reset = تم تغيير كلمة المرور. سجّل الدخول بالكلمة الجديدة.
flash-ways-dropped = أُزيلت مفاتيح المرور والحسابات المرتبطة، لأن هذا العنوان لم يسبق تأكيده.
flash-ways-left = يمكن الدخول إلى الحساب أيضًا بما يلي: { $ways }. أزل في الصفحة التالية كل ما لا يخصّك.
way-passkeys =
    { $count ->
        [zero] { $count } مفتاح مرور
        [one] مفتاح مرور واحد
        [two] مفتاحا مرور
        [few] { $count } مفاتيح مرور
        [many] { $count } مفتاح مرور
       *[other] { $count } مفتاح مرور
    }
way-reset-mail = إعادة التعيين برسالة إلى { $address }
flash-session-ended = تم تسجيل الخروج من ذلك الجهاز.
flash-session-gone = سبق أن انتهت تلك الجلسة.
flash-others-ended = تم تسجيل الخروج من جميع أجهزتك الأخرى.
flash-all-ended = تم تسجيل خروجك من جميع الأجهزة.
flash-two-factor-on = تم تفعيل المصادقة الثنائية.
flash-two-factor-off = تم تعطيل المصادقة الثنائية.
flash-codes-renewed = لديك رموز استرداد جديدة. لم تعد الرموز القديمة صالحة.
recovery-codes-file = رموز استرداد الحساب { $name } في { $site }. كل رمز صالح لمرة واحدة.
flash-verified = أصبح { $address } العنوان المؤكَّد للحساب { $name }.
flash-disowned = تمت إزالة العنوان { $address } من الحساب { $name }.
flash-mail-sent = رسالة جديدة في طريقها إليك.
flash-mail-maybe-sent = إذا كان ذلك العنوان بانتظار التأكيد، فستصلك رسالة جديدة.
flash-restored = مرحبًا بعودتك. تمت استعادة حسابك.
flash-upgrade-waits = أكّد بريدك الإلكتروني لتفعيل كلمة مرورك.
flash-upgraded = أصبح لديك حساب كامل، ومعه كل تقدّمك.
flash-nearly-there = بقي القليل. أكّد بريدك الإلكتروني، ثم سجّل الدخول.
flash-signed-out = تم تسجيل خروجك.
flash-linked = تم ربط حساب { $provider }.
flash-unlinked = تم إلغاء ربط حساب { $provider }.
flash-provider-cancelled = تم إلغاء تسجيل الدخول عبر { $provider }.
flash-upgraded-by-provider = أصبح لديك حساب كامل، ومعه كل تقدّمك. يمكنك اختيار اسم مستخدم في ملفك الشخصي.
flash-app-disconnected = تم فصل التطبيق { $app }.
flash-app-gone = سبق فصل ذلك التطبيق.
flash-app-sign-in = سجّل الدخول للمتابعة إلى { $app }.
flash-app-sign-up = أنشئ حسابًا للمتابعة إلى { $app }.
flash-app-needs-account = يتطلب التطبيق { $app } حسابًا كاملًا.
flash-app-needs-verification = يتطلب التطبيق { $app } حسابًا كاملًا. أكّد بريدك الإلكتروني لإكمال حسابك.
flash-app-other-account = يطلب التطبيق { $app } حسابًا آخر من حساباتك.
flash-app-sign-in-again = يطلب منك التطبيق { $app } تسجيل الدخول مجددًا.
flash-device-approved = تمت الموافقة. يمكنك العودة إلى { $app }.
flash-device-denied = تم الرفض. لم يُسجَّل الدخول في { $app }.

app-request-unknown-client = التطبيق الذي وجّهك إلى هنا غير معروف لهذا الموقع: قيمة client_id مفقودة أو غير صحيحة.
app-request-redirect = يريد التطبيق توجيهك إلى عنوان لم يسجّله: قيمة redirect_uri مفقودة أو غير صحيحة.
app-request-expired = انتهت مهلة تسجيل الدخول. ارجع إلى التطبيق وابدأ من جديد.
app-request-too-long = يتجاوز طلب التطبيق 6000 حرف.
app-request-repeated = أرسل التطبيق إحدى المعلمات أكثر من مرة.
app-request-foreign-hint = قيمة id_token_hint التي أرسلها التطبيق لم تصدر له من هنا.
app-request-anonymous = لم يعرّف التطبيق بنفسه عبر id_token_hint أو client_id.
app-request-logout-redirect = لم يسجّل التطبيق عنوان post_logout_redirect_uri الخاص به.

scope-open-id = التعرّف عليك عند عودتك
scope-profile = الاطلاع على اسم المستخدم والاسم المعروض وصورتك
scope-email = الاطلاع على بريدك الإلكتروني إن كان مؤكَّدًا
scope-game = الاطلاع على دورك وما تملكه في اللعبة وأي قيود عليك
scope-play = اللعب باسمك إلى أن تفصله، والاطلاع على حسابك وبريده الإلكتروني المؤكَّد
scope-offline = الاحتفاظ بهذا الوصول في غيابك

event-registered = إنشاء الحساب
event-guest-upgraded = تحويل حساب الضيف إلى حساب كامل
event-guest-merged = دمج حساب ضيف في هذا الحساب
event-login = تسجيل دخول
event-login-failed = محاولة دخول فاشلة
event-login-refused = رفض تسجيل الدخول
event-locked = قفل الحساب بعد محاولات دخول فاشلة
event-unlocked = إلغاء القفل
event-logout = تسجيل خروج
event-session-ended = إنهاء جلسة
event-sessions-ended = إنهاء جلسات
event-refresh-token-reused = إنهاء جلسة بسبب استخدام رمز تحديث مرتين
event-code-reused = إنهاء جلسة بسبب استخدام رمز أحد التطبيقات مرتين
event-device-approved = الموافقة على جهاز
event-device-denied = رفض جهاز
event-app-allowed = السماح لتطبيق
event-app-revoked = فصل تطبيق
event-email-verified = تأكيد البريد الإلكتروني
event-email-change-requested = طلب تغيير البريد الإلكتروني
event-email-changed = تغيير البريد الإلكتروني
event-email-disowned = إزالة البريد الإلكتروني بطلب من صاحبه
event-password-changed = تغيير كلمة المرور
event-reset-requested = طلب إعادة تعيين كلمة المرور
event-password-reset = إعادة تعيين كلمة المرور
event-profile-changed = تعديل الملف الشخصي
event-totp-enabled = تفعيل المصادقة الثنائية
event-totp-disabled = تعطيل المصادقة الثنائية
event-recovery-code-used = استخدام رمز استرداد
event-recovery-codes-renewed = تجديد رموز الاسترداد
event-passkey-added = إضافة مفتاح مرور
event-passkey-renamed = إعادة تسمية مفتاح مرور
event-passkey-removed = إزالة مفتاح مرور
event-provider-linked = ربط حساب
event-provider-unlinked = إلغاء ربط حساب
event-device-id-removed = إزالة جهاز سابق
event-terms-accepted = قبول الشروط
event-data-exported = تنزيل البيانات
event-deleted = حذف الحساب
event-restored = استعادة الحساب
event-role-changed = تغيير الدور
event-entitlements-changed = تغيير المزايا
event-banned = حظر الحساب
event-unbanned = رفع الحظر
event-restricted = فرض قيد
event-unrestricted = رفع القيد
event-renamed = تغيير الاسم بقرار من فريق اللعبة
event-updated-by-import = تحديث البيانات من النظام السابق

detail-password = كلمة المرور
detail-passkey = مفتاح مرور
detail-guest = ضيف
detail-device = جهاز
detail-device-id = معرّف الجهاز
detail-mailed-code = رمز عبر البريد
detail-second-factor = المصادقة الثنائية
detail-banned = الحساب محظور
detail-all = جميع الجلسات
detail-all-others = جميع الجلسات الأخرى
detail-display-name = الاسم المعروض
detail-ways-removed = إزالة مفاتيح المرور والحسابات المرتبطة
detail-username = اسم المستخدم من { $old } إلى { $new }
detail-role = من { $old } إلى { $new }
detail-as-role = الدور: { $role }
detail-until = { $reason } (حتى { $end })
actor-system = النظام
actor-moderator = أحد المشرفين
actor-game = اللعبة
actor-admin = أحد المسؤولين
device-name = { $browser } على { $system }
device-name-unknown = جهاز غير معروف
device-name-earlier = جهاز سابق

role-guest = ضيف
role-user = مستخدم
role-contributor = مساهم
role-moderator = مشرف
role-admin = مسؤول
entitlement-patron_tier = مستوى الداعم
entitlement-character_slots = خانات الشخصيات
entitlement-bank_slots = خانات البنك
entitlement-marketplace_slots = خانات السوق
restriction-chat = الدردشة
restriction-trade = التجارة

language-label = اللغة
language-about = لهذه الصفحات، ولرسائلنا البريدية، وللرسائل التي تعرضها لعبتك.
language-automatic = لغة المتصفح أو اللعبة
language-save = حفظ اللغة

terms-footer-terms = الشروط
terms-footer-privacy = الخصوصية
terms-footer-support = الدعم
terms-accept = أقبل { $terms }.
terms-accept-privacy = أقبل { $terms }، وقد قرأت { $privacy }.
terms-accept-age =
    { $age ->
        [zero] لا يقل عمري عن { $age } سنة، وأقبل { $terms }.
        [one] لا يقل عمري عن سنة واحدة، وأقبل { $terms }.
        [two] لا يقل عمري عن سنتين، وأقبل { $terms }.
        [few] لا يقل عمري عن { $age } سنوات، وأقبل { $terms }.
        [many] لا يقل عمري عن { $age } سنة، وأقبل { $terms }.
       *[other] لا يقل عمري عن { $age } سنة، وأقبل { $terms }.
    }
terms-accept-age-privacy =
    { $age ->
        [zero] لا يقل عمري عن { $age } سنة، وأقبل { $terms }، وقد قرأت { $privacy }.
        [one] لا يقل عمري عن سنة واحدة، وأقبل { $terms }، وقد قرأت { $privacy }.
        [two] لا يقل عمري عن سنتين، وأقبل { $terms }، وقد قرأت { $privacy }.
        [few] لا يقل عمري عن { $age } سنوات، وأقبل { $terms }، وقد قرأت { $privacy }.
        [many] لا يقل عمري عن { $age } سنة، وأقبل { $terms }، وقد قرأت { $privacy }.
       *[other] لا يقل عمري عن { $age } سنة، وأقبل { $terms }، وقد قرأت { $privacy }.
    }
terms-link-terms = شروط الاستخدام
terms-link-privacy = سياسة الخصوصية
terms-title = قبول الشروط
terms-intro = قبل المتابعة، يُرجى قراءة شروط { $site } وقبولها.
terms-intro-changed = تغيّرت شروط { $site }. يُرجى قراءتها وقبولها للمتابعة.
terms-submit = قبول ومتابعة
terms-decline = تنزيل بياناتي أو حذفها

code-login-offer = إرسال رمز إلى بريدي
code-login-title = تسجيل الدخول برمز
code-login-intro = أدخل البريد المؤكَّد لحسابك، وسنرسل إليك رمزًا. لا حاجة إلى كلمة مرور.
code-login-send = إرسال الرمز
code-login-sent = إذا كان { $address } هو العنوان المؤكَّد لأحد الحسابات، فسيصلك رمز صالح { $lifetime } ولمرة واحدة.
code-login-field = رمز من 8 أرقام
code-login-hint = لم تصلك رسالة جديدة؟ تفقّد مجلد الرسائل غير المرغوب فيها، أو استخدم الرمز الوارد في آخر رسالة منّا.
code-login-again = إعادة الطلب

captcha-needs-script = يحتاج هذا النموذج إلى JavaScript للتحقق من أنك لست روبوتًا.

mail-or-code = أو أدخل هذا الرمز:
mail-label = { $label }:
mail-verification-subject = أكّد بريدك الإلكتروني في { $site }
mail-verification-text = أُدخل هذا العنوان للحساب { $name } في { $site }. يُرجى تأكيد أنه عنوانك.
mail-verification-button = تأكيد البريد الإلكتروني
mail-verification-note = الرابط والرمز صالحان { $lifetime } ولمرة واحدة. إن لم يكن الحساب لك، فافتح الرابط واختر «لم أطلب هذا» لإزالة عنوانك منه.
mail-reset-subject = إعادة تعيين كلمة مرورك في { $site }
mail-reset-text = تلقّينا طلبًا لإعادة تعيين كلمة مرور الحساب { $name } في { $site }.
mail-reset-button = اختيار كلمة مرور جديدة
mail-reset-note = الرابط صالح { $lifetime } ولمرة واحدة. إن لم تطلبه، فتجاهل هذه الرسالة وستبقى كلمة مرورك كما هي.
mail-in-use-subject = لديك حساب في { $site } بالفعل
mail-in-use-text = حاول أحدهم استخدام هذا العنوان لحساب آخر، لكنه مسجّل بالفعل في الحساب { $name }.
mail-in-use-advice = إن كانت المحاولة منك، فسجّل الدخول إلى ذلك الحساب. وإن نسيت كلمة المرور، فيمكنك اختيار كلمة جديدة.
mail-in-use-button = إعادة تعيين كلمة المرور
mail-in-use-note = إن لم تكن المحاولة منك، فلا يلزمك فعل شيء. لم يتغيّر حسابك.
mail-login-code-subject = رمز تسجيل دخولك إلى { $site }
mail-login-code-text = أدخل هذا الرمز لتسجيل الدخول إلى الحساب { $name } في { $site }.
mail-login-code-note = الرمز صالح { $lifetime } ولمرة واحدة. لا تشاركه مع أحد، فنحن لن نطلبه منك أبدًا. إن لم تطلبه، فتجاهل هذه الرسالة.

notice-subject = { $site }: { $subject }
notice-about = تخص هذه الرسالة حسابك { $name } في { $site }.
notice-when-where = في { $when }، من { $device }، عبر العنوان { $address }.
notice-when = في { $when }.
notice-when-game = في { $when }، عبر اللعبة.
notice-when-moderator = في { $when }، بواسطة أحد المشرفين.
notice-when-admin = في { $when }، بواسطة أحد المسؤولين.
notice-button-restore = تسجيل الدخول لاستعادته
notice-button-profile = عرض ملفك الشخصي
notice-button-devices = مراجعة أجهزتك
notice-button-security = مراجعة إعدادات الأمان
notice-unexpected = إن لم يكن هذا متوقعًا، فتواصل مع فريق اللعبة.
notice-if-you = إن كان هذا الإجراء منك، فلا يلزمك فعل شيء.
notice-remedy-team = وإن لم يكن منك، فتواصل مع فريق اللعبة فورًا.
notice-remedy-two-factor = وإن لم يكن منك، فتواصل مع فريق اللعبة فورًا، فهو وحده القادر على تعطيل المصادقة الثنائية دون الرمز الجديد.
notice-remedy-remove = وإن لم يكن منك، فسجّل الدخول وافتح إعدادات الأمان وأزل ما أُضيف، ثم غيّر كلمة المرور. تغيير كلمة المرور وحده لا يعطّله.
notice-remedy-codes = وإن لم يكن منك، فأعد تعيين كلمة المرور برمز من تطبيق المصادقة، ثم اطلب رموز استرداد جديدة. إن لم يتوفر لديك التطبيق، فتواصل مع فريق اللعبة.
notice-remedy-mailbox = وإن لم يكن منك، فربما يطّلع أحد على بريدك. أمّن بريدك، ثم أعد تعيين كلمة المرور مرة أخرى من صفحة تسجيل الدخول.
notice-remedy-restore = وإن لم يكن منك، فأعد تعيين كلمة المرور من صفحة تسجيل الدخول، ثم سجّل الدخول لاستعادة الحساب.
notice-remedy-reset = وإن لم يكن منك، فأعد تعيين كلمة المرور فورًا من صفحة تسجيل الدخول. ثم سجّل الدخول، وأزل من إعدادات الأمان أي طريقة دخول لا تخصّك.
notice-new-browser-subject = تسجيل دخول جديد إلى حسابك
notice-new-browser = تم تسجيل الدخول إلى حسابك من متصفح أو جهاز جديد.
notice-password-changed-subject = تم تغيير كلمة مرورك
notice-password-changed = تم تغيير كلمة مرور حسابك وإنهاء جلساته الأخرى.
notice-password-reset-subject = تمت إعادة تعيين كلمة مرورك
notice-email-change-requested-subject = جارٍ تغيير بريدك الإلكتروني
notice-email-change-requested = سيتغيّر بريد حسابك إلى { $address } بعد تأكيد هذا العنوان.
notice-email-changed-subject = تم تغيير بريدك الإلكتروني
notice-email-changed = أصبح بريد حسابك { $address }.
notice-totp-enabled-subject = تم تفعيل المصادقة الثنائية
notice-totp-enabled = تم تفعيل المصادقة الثنائية.
notice-totp-disabled-subject = تم تعطيل المصادقة الثنائية
notice-totp-disabled = تم تعطيل المصادقة الثنائية.
notice-codes-renewed-subject = رموز استرداد جديدة
notice-codes-renewed = أصبحت لحسابك رموز استرداد جديدة. لم تعد الرموز القديمة صالحة.
notice-code-used-subject = تم استخدام رمز استرداد
notice-code-used = تم استخدام أحد رموز استرداد حسابك.
notice-passkey-added-subject = تمت إضافة مفتاح مرور
notice-passkey-added = تمت إضافة مفتاح مرور إلى حسابك.
notice-passkey-removed-subject = تمت إزالة مفتاح مرور
notice-passkey-removed = تمت إزالة مفتاح مرور من حسابك.
notice-provider-linked-subject = تم ربط حساب لتسجيل الدخول
notice-provider-linked = يمكن الآن الدخول إلى حسابك عبر { $provider }.
notice-provider-unlinked-subject = تم إلغاء ربط حساب لتسجيل الدخول
notice-provider-unlinked = لم يعد الدخول إلى حسابك ممكنًا عبر { $provider }.
notice-device-id-removed-subject = تمت إزالة جهاز سابق
notice-device-id-removed = لم يعد بإمكان أحد أجهزتك السابقة تسجيل الدخول تلقائيًا.
notice-renamed-subject = تم تغيير اسمك
notice-deleted-subject = تم حذف حسابك
notice-deleted = تم حذف حسابك. يمكنك استعادته بتسجيل الدخول { $within }، وإلا فسيُمحى نهائيًا.
notice-restored-subject = تمت استعادة حسابك
notice-restored = تمت استعادة حسابك، ولن يُمحى.
notice-renamed-username = أصبح اسم المستخدم { $name }. ما زال بإمكانك تسجيل الدخول بالاسم القديم.
notice-renamed-display-name = أصبح اسمك المعروض { $name }.
notice-renamed-no-display-name = تمت إزالة اسمك المعروض.
notice-password-reset = تمت إعادة تعيين كلمة مرور حسابك وإنهاء جميع جلساته.
notice-ways-dropped = أُزيلت مفاتيح المرور والحسابات المرتبطة، لأنها أُضيفت قبل تأكيد هذا العنوان.
notice-ways-left = يمكن الدخول إلى الحساب أيضًا بما يلي: { $ways }. سجّل الدخول، وأزل كل ما لا يخصّك.
