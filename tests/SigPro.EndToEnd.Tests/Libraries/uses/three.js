import {
  BoxGeometry,
  Mesh,
  MeshStandardMaterial,
  PerspectiveCamera,
  Raycaster,
  Scene,
  Vector2,
  WebGLRenderer,
} from 'three';

const scene = new Scene().add(new Mesh(new BoxGeometry(2, 2, 2), new MeshStandardMaterial({ color: 'teal' })));
const camera = new PerspectiveCamera(50, 1, 0.1, 100);
camera.position.set(0.1, 0.2, 5);
camera.updateMatrixWorld();
const ray = new Raycaster();
ray.setFromCamera(new Vector2(), camera);
document.body.textContent = `hit at ${ray.intersectObjects(scene.children)[0].distance}`;
document.body.onclick = () => new WebGLRenderer().render(scene, camera);
