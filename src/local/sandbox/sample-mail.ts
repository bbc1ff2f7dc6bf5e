/** A few bytes that begin as a Windows program does, and are none. */
export const SAMPLE_ATTACHMENT = Buffer.from('MZ\0\0\x01\0\x02\0\x03\0\x04\0A sample, not a program.\0');

const WRAPPED_LINK = `https://eur01.safelinks.protection.outlook.com/?${new URLSearchParams({
  url: 'https://login.example.net/Reset?id=42',
  data: '05|sample.recipient@corp.example',
})}`.replace('&', '&amp;');

/** The sample organization owns corp.example. */
export function sampleMail(now: number): string {
  const date = new Date(now - 27 * 3600_000).toUTCString().replace('GMT', '+0000');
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
