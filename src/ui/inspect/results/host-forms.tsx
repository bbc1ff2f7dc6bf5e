import { bothForms } from '../../../text/host-forms.ts';

export const HostForms = ({ host, show }: { host: string; show(text: string): string }) => (
  <small class="uncertainty"> {show(bothForms(host) ?? host)}</small>
);
