// Builds the page from its data.

const pageData = JSON.parse(document.getElementById("data").textContent);
const findings = document.querySelector(".findings");
document.querySelector("main").append(...(pageData.contenders ? comparePage : runPage)(pageData, findings).filter(Boolean));
