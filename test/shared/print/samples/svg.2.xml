<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 20 20">
  <style>
    .leaf { fill: green }
  </style>
  <path class="leaf"
        d="M 2 18
           Q 2 2 18 2 Z"/>
  <text x="2" y="10"><tspan>CO</tspan><tspan dy="2">2</tspan></text>
</svg>
