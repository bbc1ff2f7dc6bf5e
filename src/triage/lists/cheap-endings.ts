import { domainList } from './domain-list.ts';

/** Names under these cost next to nothing, and are bought by the thousand to be used once. */
export const cheapEndingOf = domainList(`
  top xyz icu cfd sbs shop click buzz cyou bond lol monster rest quest beauty hair skin makeup boats autos homes
  motorcycles yachts christmas mom pics cam best life live site online store space website fun club vip work fit
  world today pro bid win loan men date stream download racing review trade party gdn ren wang xin qpon uno
  help support sale press ink bar baby guru cloud digital lat surf asia biz pw tk ml ga cf gq su cc ws
  sa.com za.com ru.com it.com us.com uk.com eu.com de.com br.com co.ua pp.ua my.id biz.id web.id biz.ua in.net com.de
`);
