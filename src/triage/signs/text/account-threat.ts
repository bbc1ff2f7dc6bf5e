import { WEIGHT } from '../rule.ts';
import { lureRule } from './lure.ts';

/** Fear of losing an account hurries the reader to a false sign-in page. Honest services write so too, but seldom twice. */
export const accountThreat = lureRule({
  name: 'account-threat',
  says: 'It threatens an account or a service',
  weights: [WEIGHT.weak, WEIGHT.moderate, WEIGHT.strong],
  phrases: `
    account|mailbox|wallet|membership|subscription|card|access … suspend*|locked|blocked|disabled|deactivat*|restricted
    account|mailbox|wallet|membership|subscription … terminated|frozen|on-hold|compromised|has-expired|be-closed|be-deleted
    avoid|prevent … suspension|deactivation|termination|closure|deletion|losing, lose access|your-account|your-email|your-data
    upgrade|validate|revalidate|reactivate|restore your … account|mailbox|email|e-mail|webmail|access, de-activation, suspension notice|alert
    account|mailbox suspension|deactivation|termination|closure|shutdown
    password expire*|expiry|expiration, password will|has|is … expire|expired, keep … same|current|my password
    update|verify|confirm|validate your payment|billing|wallet|mailbox|identity|banking
    unusual|suspicious|unauthorized … activity|sign-in|signin|login
    payment … declined|failed|unsuccessful, unable-to|could-not|couldn-t … validate|verify|renew your
    mailbox|storage|quota|inbox … full|exceeded|limit-reached, pending|undelivered|held|quarantined … messages|emails|mails
    photos|files|videos|data will-be|may-be … deleted|lost|removed, final|last warning|notice
    virus|viruses|malware … detected|found, device|computer … infected|at-risk|unprotected, protection … expired
    konto|karte|zugang|abonnement|abo|mitgliedschaft … gesperrt|eingeschränkt|deaktiviert|abgelaufen|geschlossen
    daten|identität|zahlungsdaten … bestätigen|verifizieren|aktualisieren, letzte warnung|mahnung, viren … entdeckt|gefunden
    speicher* … voll, zahlung … fehlgeschlagen|abgelehnt, fotos … gelöscht, kontosperr*, sperrung
    compte|carte|abonnement|accès … suspendu*|bloqué*|désactivé*|expiré*|restreint, dernier avertissement|rappel
    cuenta|tarjeta|suscripción|acceso … suspendid*|bloquead*|desactivad*|caducad*, último aviso
    conta|cartão|cnh|cpf|acesso|carteira|assinatura … suspens*|bloquead*|cancelad*|irregular*|cassad*
    evite|evitar … bloqueio|suspensão|cancelamento|multas, regularize|regularizar|regularização
    account|rekening|pas|abonnement … geblokkeerd|opgeschort|verlopen, laatste waarschuwing|herinnering
    account|conto|carta … sospes*|bloccat*|disattivat*
    利用 … 制限|停止, アカウント … 停止|ロック|制限|凍結, 本人確認, 支払い … 更新|失敗|問題, 不正 … 利用|アクセス
    账户|帐户|账号|帐号|邮箱 … 异常|停用|冻结|过期|暂停|升级
    密码 … 到期|过期, 不正使用, 無効 になり*
  `,
});
