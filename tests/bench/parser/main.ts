import PostalMime from 'postal-mime';

/** The milliseconds that parsing the chosen files takes, one after another, once their bytes are in memory. */
globalThis.timeParsing = async () => {
  const { files } = document.querySelector('input');
  const mails = await Promise.all([...files].map((file) => file.arrayBuffer()));
  const start = performance.now();
  for (const mail of mails) await PostalMime.parse(mail);
  return performance.now() - start;
};
