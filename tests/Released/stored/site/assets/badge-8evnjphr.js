import{o as t}from"./shared-e82gcx3f.js";var{owner:e}=JSON.parse(document.querySelector("#badge").dataset.props);t.mount(()=>span(`Kept by ${e}`),"#badge");
