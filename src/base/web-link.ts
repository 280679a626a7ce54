/**
 * The address that a hyperlink leads to, or undefined if it leads to a file, a view or a script. `location` names a
 * place in the target. It becomes the fragment, in place of any that `url` has.
 */
export function webLink(url: string | undefined, location = ''): string | undefined {
  if (!url || !/^(https?|mailto):/i.test(url)) return undefined;
  const name = location.trim().replace(/^#/, '');
  if (name === '' || /^mailto:/i.test(url)) return url;
  // Other characters are escaped with the rest of the address when the link is written.
  return `${url.split('#')[0].trimEnd()}#${name.replace(/#|%(?![\da-f]{2})/gi, encodeURIComponent)}`;
}
