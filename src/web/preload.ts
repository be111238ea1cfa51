// The first thing to run: these files then travel while a slow phone is busy with the rest of this script.
const links = document.querySelector<HTMLTemplateElement>('template#signed-in-files');
if (links) document.head.append(links.content);
