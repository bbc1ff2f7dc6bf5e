/** A few bytes that begin as a Windows program does, and are none. */
export const SAMPLE_ATTACHMENT = Buffer.from('MZ\0\0\x01\0\x02\0\x03\0\x04\0A sample, not a program.\0');

const WRAPPED_LINK = `https://eur01.safelinks.protection.outlook.com/?${new URLSearchParams({
  url: 'https://login.example.net/Reset?id=42',
  data: '05|sample.recipient@corp.example',
})}`.replace('&', '&amp;');

const hoursBefore = (now: number, hours: number) =>
  new Date(now - hours * 3600_000).toUTCString().replace('GMT', '+0000');

/** The sample organization owns corp.example. */
export function sampleMail(now: number): string {
  const date = hoursBefore(now, 27);
  return `Received: from mx.corp.example (mx.corp.example [10.20.0.5])
 by mailbox.corp.example with ESMTPS; ${date}
Authentication-Results: mx.corp.example;
 spf=softfail smtp.mailfrom=invoices.example.net;
 dkim=none; dmarc=fail header.from=example.org
Received: from relay.invoices.example.net ([198.51.100.23])
 by mx.corp.example with ESMTP; ${date}
Return-Path: <bounce@invoices.example.net>
From: Sample Billing <billing@example.org>
Reply-To: <billing@invoices.example.net>
To: Sample Recipient <sample.recipient@corp.example>
Subject: Sample phishing mail: your invoice is overdue
Date: ${date}
MIME-Version: 1.0
Content-Type: multipart/mixed; boundary=sample

--sample
Content-Type: text/html; charset=utf-8

<p>This is a sample. Your invoice is overdue.</p>
<p>Sign in at <a href="${WRAPPED_LINK}">https://www.example.org/billing</a> to pay it.</p>
--sample
Content-Type: application/octet-stream
Content-Disposition: attachment; filename="invoice.pdf.exe"
Content-Transfer-Encoding: base64

${SAMPLE_ATTACHMENT.toString('base64')}
--sample--
`.replaceAll('\n', '\r\n');
}

export const NEW_MAIL = {
  sender: 'helpdesk@example.org',
  linkHost: 'sso-check.example.net',
  script: '// A sample, which does nothing.\n',
};

/** An hour old, so no module has a verdict on it. Its link carries the recipient's address. */
export function unknownSampleMail(now: number): string {
  const date = hoursBefore(now, 1);
  const link = `https://${NEW_MAIL.linkHost}/keep?u=${btoa('sample.recipient@corp.example')}`;
  return `Received: from mx.corp.example (mx.corp.example [10.20.0.5])
 by mailbox.corp.example with ESMTPS; ${date}
Authentication-Results: mx.corp.example; spf=fail smtp.mailfrom=example.org;
 dkim=none; dmarc=fail header.from=example.org
Received: from out.example.net (out.example.net [198.51.100.140])
 by mx.corp.example with ESMTPS; ${date}
Received: from relay.mail.example.com by out.example.net; ${date}
From: Sample Helpdesk <${NEW_MAIL.sender}>
To: Sample Recipient <sample.recipient@corp.example>
Subject: Sample phishing mail: your password expires today
Date: ${date}
Message-ID: <sample-7f3a@out.example.net>
MIME-Version: 1.0
Content-Type: multipart/mixed; boundary=sample

--sample
Content-Type: text/html; charset=utf-8

<p>This is a sample. Keep your password at <a href="${link}">portal.example.org</a> today.</p>
--sample
Content-Type: application/octet-stream
Content-Disposition: attachment; filename="guide.pdf.js"
Content-Transfer-Encoding: base64

${btoa(NEW_MAIL.script)}
--sample--
`.replaceAll('\n', '\r\n');
}
