export default()=>h1("Gone");
