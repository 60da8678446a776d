/// <reference path="./client.d.ts" />
import type { SigPro } from './core.js';
import type { HtmlTag } from './elements.js';

export * from './core.js';

declare global {
  /** SigPro's, unless another script had the name first. */
  var $: SigPro;
  var a: HtmlTag<'a'>;
  var article: HtmlTag<'article'>;
  var aside: HtmlTag<'aside'>;
  var audio: HtmlTag<'audio'>;
  var br: HtmlTag<'br'>;
  var button: HtmlTag<'button'>;
  var canvas: HtmlTag<'canvas'>;
  var code: HtmlTag<'code'>;
  var details: HtmlTag<'details'>;
  var dialog: HtmlTag<'dialog'>;
  var div: HtmlTag<'div'>;
  var em: HtmlTag<'em'>;
  var fieldset: HtmlTag<'fieldset'>;
  var footer: HtmlTag<'footer'>;
  var form: HtmlTag<'form'>;
  var h1: HtmlTag<'h1'>;
  var h2: HtmlTag<'h2'>;
  var h3: HtmlTag<'h3'>;
  var h4: HtmlTag<'h4'>;
  var h5: HtmlTag<'h5'>;
  var h6: HtmlTag<'h6'>;
  var header: HtmlTag<'header'>;
  var hr: HtmlTag<'hr'>;
  var img: HtmlTag<'img'>;
  var input: HtmlTag<'input'>;
  var label: HtmlTag<'label'>;
  var legend: HtmlTag<'legend'>;
  var li: HtmlTag<'li'>;
  var main: HtmlTag<'main'>;
  var nav: HtmlTag<'nav'>;
  var ol: HtmlTag<'ol'>;
  var option: HtmlTag<'option'>;
  var p: HtmlTag<'p'>;
  var pre: HtmlTag<'pre'>;
  var section: HtmlTag<'section'>;
  var select: HtmlTag<'select'>;
  var small: HtmlTag<'small'>;
  var span: HtmlTag<'span'>;
  var strong: HtmlTag<'strong'>;
  var summary: HtmlTag<'summary'>;
  var table: HtmlTag<'table'>;
  var tbody: HtmlTag<'tbody'>;
  var td: HtmlTag<'td'>;
  var textarea: HtmlTag<'textarea'>;
  var th: HtmlTag<'th'>;
  var thead: HtmlTag<'thead'>;
  var tr: HtmlTag<'tr'>;
  var ul: HtmlTag<'ul'>;
  var video: HtmlTag<'video'>;
}
